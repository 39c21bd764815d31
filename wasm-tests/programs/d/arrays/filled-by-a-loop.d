// An array that a loop fills looks the same at every turn, whatever room it was given first.
var fill := func(n) is
    var a := [], seen := []
    for i in 1..n loop
        a[i] := a[i + 1]
        seen := seen + [len(a)]
    end
    return [a, seen]
end
for n in [0, 3] loop print fill(n) end
// expect: [[], []]
// expect: [[none, none, none], [1, 2, 3]]

// It need not be empty any more when the loop starts.
var refill := func(n) is
    var a := []
    a[5] := "kept"
    for i in 1..n loop a[i] := i end
    return a
end
for n in [2, 3] loop print refill(n) end
// expect: [1, 2, 5: kept]
// expect: [1, 2, 3, 5: kept]

// Another name for the empty array does not see what `+` adds.
var grow := func(n) is
    var a := []
    var b := a
    for i in 1..n loop a := a + [i] end
    return [a, b]
end
for n in [2, 3] loop print grow(n) end
// expect: [[1, 2], []]
// expect: [[1, 2, 3], []]

// Its length grows turn by turn.
var lengths := func(n) is
    var a := []
    for i in 1..n loop a[i] := len(a) end
    return a
end
for n in [2, 3] loop print lengths(n) end
// expect: [0, 1]
// expect: [0, 1, 2]

// A loop that tests its counter first adds nothing in its last turn.
var below := func(n) is
    var a := [], i := 1
    loop
        if i = n => exit
        a[i] := i
        i := i + 1
    end
    return a
end
for n in [1, 3] loop print below(n) end
// expect: []
// expect: [1, 2]

// A loop may fail long before it has filled what it set out to.
var huge := []
for i in 1..1000000000000 loop huge[i] := 10 / (3 - i) end // expect runtime error: division by zero
