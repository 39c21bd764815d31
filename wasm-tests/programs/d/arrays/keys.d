var a := [7]
a[10] := "a"; a[11] := "b"; a[100] := none
print a, a[5], len(a), keys(a) // expect: [7, 10: a, b, 100: none] none 4 [1, 10, 11, 100]
var b := []
b[2] := 1
print a + b, b + [] // expect: [7, 10: a, b, 100: none, 102: 1] [2: 1]
b[9223372036854775807] := 2
print b // expect: [2: 1, 9223372036854775807: 2]
print b + [1] // expect runtime error: an array key must be from 1 to
-----
var a := []
a[-1] := 1 // expect runtime error: array keys start at 1, but this one is -1
-----
print [1][1.0] // expect runtime error: an array key must be int, not real
-----
print "text"[1] // expect runtime error: it is string, not array
