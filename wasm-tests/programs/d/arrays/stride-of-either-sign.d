// A step such as `10 - s` is longer than 10 when `s` is negative, so the loop's last key is further than it looks.
var fill := func(a, first, low, last, changes) is
    var i := first, turn := 0
    loop
        if i >= low then a[i] := 7 end
        if i > last then exit end
        turn := turn + 1
        i := i + 10 - (mod(changes[turn], 11) - 5)
    end
end
var rows := []
for k in 1..3 loop
    var a := []
    for j in 1..20 loop a[j] := 0 end
    rows[k] := a
    fill(a, 7 + k, k, 7 + k, [k - 1])
    fill(a, k, k, 2, [k + 6, k + 7])
end
for a in rows loop print len(a), a[23], a[1] end
// expect: 21 7 7
// expect: 21 7 0
// expect: 21 7 0
