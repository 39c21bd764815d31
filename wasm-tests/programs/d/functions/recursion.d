var odd
var even := func(n) is if n = 0 => return true; return odd(n - 1) end
odd := func(n) is if n = 0 => return false; return even(n - 1) end
print even(10), odd(10) // expect: true false
var early := {seen := (func => early)(), later := func => early}
print early.seen, early.later().seen // expect: none none
var nothing := func is end
print nothing(), nothing // expect: none <func>
-----
var f := func(a, b) => a
f(1) // expect runtime error: 'f' takes 2 arguments, but was given 1
-----
var noisy := func is print "argument" end
var n := 1
n(noisy()) // expect runtime error: cannot call 'n': it is int, not func
// expect: argument
-----
var down := func(n) => 1 + down(n + 1) // expect runtime error: stack overflow in 'down'
print "kept" // expect: kept
down(0)
