// An operation that does not change from turn to turn fails only in the turn that reaches it.
var scale := func(items, factor, at) is
    var sum := 0
    for i in 1..len(items) loop
        sum := sum + items[i]
        if items[i] = at => sum := factor * 4611686018427387904
        if items[i] = at + 1 => sum := items[0]
        if items[i] = at + 2 => sum := (-9223372036854775807 - factor) / -1
    end
    return sum
end
for factor in [1, 2, 3] loop print scale([1, 2, 3, 4, 5], factor, 9) end
// expect: 15
// expect: 15
// expect: 15

var double := func(items, factor) is
    var sum := 0
    for i in 1..len(items) loop
        sum := sum + items[i]
        if items[i] > 8 => sum := factor * 4611686018427387904 // expect runtime error: integer overflow in '*'
    end
    return sum
end
for last in [4, 9] loop print double([1, 2, 3, last], abs(last - 6)) end // expect: 10
