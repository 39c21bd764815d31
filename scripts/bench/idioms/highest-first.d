// Removing scattered keys from the highest down, and appending in between
var n := readInt
var map := [], total := 0
for i in 1..n / 10 loop map[i * 1000] := i end
for i in 1..n / 10 loop
    var highest := (n / 10 + 1 - i) * 1000
    map := map + [i]
    total := total + remove(map, highest + 1) + remove(map, highest)
end
print total, len(map)
