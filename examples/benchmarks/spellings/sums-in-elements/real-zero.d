// Lets heat spread along a rod, in arrays that start from `0.0`.
var rod := [], next := []
for i in 1..500 loop rod[i] := 0.0; next[i] := 0.0 end
for 1..150000 loop
    rod[1] := 100.5
    for i in 2..len(rod) - 1 loop next[i] := rod[i] + (rod[i - 1] - 2 * rod[i] + rod[i + 1]) * 0.25 + 0.001 end
    var old := rod
    rod := next
    next := old
end
print fixed(rod[250], 6)
