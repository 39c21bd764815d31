// Large stores grow where they lie when they can. Their neighbours, and arrays that share them, must not notice.
var a := [], b := [], snapshots := []
for i in 1..400 loop
    a[i] := i
    if i > 200 => b := b + [{i}]
    if i / 100 * 100 = i => snapshots := snapshots + [a + [0]]
end
a[2000] := 1
for i in 1..100 loop remove(snapshots[1], i) end
remove(snapshots[1], 101)
var refilled := snapshots[1] + a
snapshots[1][1] := "own"
var sum := 0
for t in b loop sum := sum + t.1 end
print len(a), a[400], a[401], sum // expect: 401 400 none 60100
print snapshots[1], len(snapshots[4]), snapshots[3][301], refilled[1], len(refilled) // expect: [own] 401 0 1 401
