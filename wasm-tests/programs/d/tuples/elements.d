var t := {a := 1, 2, c := [3]}
var same := t, joined := t + {d := 4}
same.a := 5; same.2 := 6; joined.c[1] := 7
print t, joined, joined.4, {} + {} // expect: {a := 5, 6, c := [7]} {a := 1, 2, c := [7], d := 4} 4 {}
t.c := t
print t // expect: {a := 5, 6, c := {...}}
-----
print {a := 1, b := 2}.c // expect runtime error: its names are: a, b
-----
var t := {1}
t.2 := 1 // expect runtime error: this tuple has no element 2
-----
print {1}.0 // expect runtime error: this tuple has no element 0
-----
print {a := 1} + {a := 2} // expect runtime error: both tuples have an element 'a'
-----
print [1].length // expect runtime error: len(a)
