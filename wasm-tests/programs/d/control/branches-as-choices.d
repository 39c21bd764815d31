// A sum in a branch overflows only in a turn that takes the branch.
var sumOfLarge := func(values, start) is
    var total := start
    for v in values loop
        if v > 2 => total := total + v // expect runtime error: integer overflow in '+'
    end
    return total
end
print sumOfLarge([1, 5, 2, 7], 0) // expect: 12
print sumOfLarge([1, 2, 2], 9223372036854775807) // expect: 9223372036854775807
print sumOfLarge([1, 3], 9223372036854775805)
-----
// Two variables that one branch chooses between, and a last test that may only run if the first has passed.
var sorted := [2, 3, 5, 7, 11, 13]
var place := func(wanted) is
    var low := 1, high := len(sorted) + 1
    while low < high loop
        var middle := (low + high) / 2
        if sorted[middle] < wanted then low := middle + 1 else high := middle end
    end
    if low < len(sorted) and sorted[low + 1] - sorted[low] > 2 => low := low + 100
    return low
end
for n in [1, 7, 8, 13, 14] loop print place(n) end
// expect: 1
// expect: 104
// expect: 5
// expect: 6
// expect: 7
