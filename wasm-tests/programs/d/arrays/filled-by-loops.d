// A loop's array may get its whole length in advance. No program can tell.
var sums := func(n, hasStart) is
    var a := []
    if hasStart => a[1] := 100
    for i in 1..n loop a[i + 1] := [a[i]] end
    return a
end
print sums(2, true), len(sums(2, false)) // expect: [100, [100], [[100]]] 2

var inItself := func(n) is
    var a := []
    a[1] := a
    for i in 2..n loop a[i] := 0 end
    var b := []
    b[1] := b
    var inner := b[1]
    for i in 2..n loop b[i] := len(inner) end
    return [len(a), b[2], b[n]]
end
print inItself(4) // expect: [4, 1, 3]

// A loop that tests at its end has a turn, even if it starts past its limit.
var atLeastOne := func(n) is
    var a := [], i := 1
    loop
        a[i] := 7
        i := i + 1
        if i > n => exit
    end
    return a
end
for n in [-3, 0, 2] loop print atLeastOne(n) end
// expect: [7]
// expect: [7]
// expect: [7, 7]

var backwards := func(n) is
    var a := [], i := n
    while i > 0 loop
        a[i] := i * i
        i := i - 1
    end
    return a
end
for n in [0, 3] loop print backwards(n) end
// expect: []
// expect: [1, 4, 9]
