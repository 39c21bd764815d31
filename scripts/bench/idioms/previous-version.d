// Reading the array from before an append, after a write to the new one
var n := readInt
var now := [0], total := 0
for i in 1..n loop
    var before := now
    now := now + [i]
    now[1] := i
    total := total + before[1]
end
print total
