// Walking a map that once was large
var n := readInt
var map := [], total := 0
for i in 1..n loop map[i] := i end
for i in 1..n - 2 loop remove(map, i) end
for 1..n loop
    for value in map loop total := total + value end
end
print total
