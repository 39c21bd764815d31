// Keys in strides that a multiplying hash cannot spread
var n := readInt
var total := 0
for step in [832040, 2971215073, 4294967296] loop
    var map := []
    for i in 1..n / 30 loop map[i * step] := i end
    for i in 1..n / 30 loop total := total + map[i * step] end
end
print total
