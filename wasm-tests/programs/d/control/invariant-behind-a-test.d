// Arithmetic that is moved ahead of a loop is also ahead of the test that guarded it, and may not rely on that test.
var quotient := func(k, n) is
    var s := 0, i := 0
    while i < n loop
        if k < 1 => exit
        s := s + (k - 1) / 3
        i := i + 1
    end
    return s + (k - 1) / 3
end
for k in [5, 0, -20] loop print quotient(k, 3) end
var divisor := func(k, n) is
    var s := 0, i := 0
    while i < n loop
        if k < 1 => exit
        s := s + 1000 / (k - 1 + 1000)
        i := i + 1
    end
    return s
end
for k in [5, 0, -999] loop print divisor(k, 3) end
var weighted := func(a, w) is
    var s := 0
    for i in 1..len(a) loop
        if w > 0 then s := s + a[i] * ((w + 1) / 3) else s := s + a[i] * ((w + 1) / 3) * 2 end
    end
    return s
end
for w in [5, 2, -10] loop print weighted([1, 2, 3, 4, 5], w) end
var shared := func(a, n) is
    var s := 0
    for i in 1..len(a) loop
        if n > 1 then s := s + a[i] * (100 / (n - 1)) else s := s + a[i] end
    end
    return s
end
for n in [5, 2, 1] loop print shared([1, 2, 3, 4, 5], n) end
var write := func(a, k, n) is
    var s := 0, i := 0
    while i < n loop
        if k <= 1 => exit
        s := s + (k - 1) * 2
        i := i + 1
    end
    a[(k - 1) * 2] := s // expect runtime error: array keys start at 1, but this one is 0
    return a
end
for k in [3, 2, 1] loop print write([10, 20, 30, 40], k, 3) end
// expect: 4
// expect: -1
// expect: -7
// expect: 0
// expect: 0
// expect: 0
// expect: 30
// expect: 15
// expect: -90
// expect: 375
// expect: 1500
// expect: 15
// expect: [10, 20, 30, 12]
// expect: [10, 6, 30, 40]
