// Setting and removing a key above the others, and appending in between
var n := readInt
var marked := []
for i in 1..n / 10 loop marked[i] := true end
for i in 1..n / 10 loop
    marked[n] := true
    remove(marked, n)
    marked := marked + [false]
end
print len(marked)
