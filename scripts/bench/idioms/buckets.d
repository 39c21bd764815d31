// Arrays inside an array, appended to and written
var n := readInt
var buckets := [[0], [0], [0]]
for i in 1..n loop
    var b := mod(i, 3) + 1
    buckets[b] := buckets[b] + [i, -i]
    buckets[b][1] := i
end
print len(buckets[1]), buckets[2][1]
