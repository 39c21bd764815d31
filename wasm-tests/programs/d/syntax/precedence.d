print 1 + 2 * 3, 10 - 3 - 2, 24 / 4 / 2, -2 * -3, - - 1, +1 // expect: 7 5 3 6 1 1
print true or true and false, true xor true or true, not true or true // expect: false true true
print 1 + 1 = 2 and 2 < 3, not 1 is real, -1 is int, not not true // expect: true true true true
var f := func => func => [{x := 4}]
print -f()()[1].x // expect: -4
