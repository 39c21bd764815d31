// A row that keeps crossing a gap becomes a table, and `+` must still find the highest key in it.
var a := []
for i in 1..20 loop a[i] := i end
for 1..40 loop
    a[200] := 0
    remove(a, 200)
end
var before := a
a := a + [21]
print len(before), len(a), a[21], a[200], before[21]   // expect: 20 21 21 none none
a[5000] := 0
a[3000] := 0
a[4000] := 0
remove(a, 5000)
remove(a, 4000)
print keys(a + [0])[23]   // expect: 3001

// Keys in this stride crowd together, so the table is scrambled while an old version depends on it.
var map := []
for i in 1..20 loop map[i * 832040] := i end
var old := map
map := map + [0]
for i in 21..120 loop map[i * 832040] := i end
var sum := 0
for value in map loop sum := sum + value end
print sum, len(old), old[832040], old[21 * 832040]   // expect: 7260 20 1 none
