// `x + r` fails before anything takes `x` for an integer.
var f := func(x, r) is
    var y := x + r // expect runtime error: cannot apply '+' to none and real
    var z := 100 / x
    return [y, z]
end
var xs := [1, 2, 5], rs := [1, 2.5, 3, 4.5]
for i in 1..4 loop print f(xs[i], rs[i]) end
// expect: [2, 100]
// expect: [4.5, 50]
// expect: [8, 20]
