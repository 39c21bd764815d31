// An element may be none, for all that inference knows. That must not make a call look certain to fail.
var n := [2], x := [1.5], s := ["a"], a := [[2, 1]], f := [compare]
print mod(n[1], n[1]), min(x[1], n[1]), round(x[1]), round(n[1]), pow(n[1], 2), pow(2, n[1]) // expect: 0 1.5 2 2 4 4
print compare("a", s[1]), compare(n[1], x[1]), fixed(n[1], n[1]), fixed(x[1], 2) // expect: 0 1 2.00 1.50
print split(s[1], s[1]), join(a[1], s[1]), sort(a[1], f[1]), sort(s, compare), sort([], compare) // expect: [, ] 2a1 [1, 2] [a] []
if readInt is int => print mod(1.5, 2) // expect warning: 'mod' needs two ints
if readInt is int => print compare(1, "a") // expect warning: 'compare' needs two numbers or two strings
if readInt is int => print sort(a) // expect warning: 'sort' takes 2 arguments
