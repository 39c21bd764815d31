;; var a := 1; var b := 2 print a
  + b // expect: 3
print // expect:
a := 5
var f := func is return
  a := 6
end
print f(), a // expect: none 5
var g := func(x) => x
var h := g
(g)(1)
print h is func // expect: true
var xs := [1, 2,], t := {p := 1,}, k := func(x, y,) => x + y
[0][1] := 7
print xs, t, k(1, 2,), [], {}, // a comma continues the statement
  0 // expect: [1, 2] {p := 1} 3 [] {} 0
