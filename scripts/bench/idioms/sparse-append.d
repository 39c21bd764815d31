// Appending to an array with scattered keys
var n := readInt
var holder := {map := []}
for i in 1..n / 10 loop holder.map[i * 1000] := i end
for i in 1..n / 10 loop
    holder.map := holder.map + [i]
    holder.map[1000] := i
end
print len(holder.map)
