// rule an-expression: An operand of print may be any expression.
// text: direct
var base := 700000
print base + 3 // expect: 700003
-----
// rule two-operands: One print may have several operands, which it writes from left to right.
var base := 700000
print base + 1, base + 2, base + 3 // expect: 700001 700002 700003
-----
// rule negative-integer: A negative integer is printed with its sign.
var a := 700000
var b := 1400003
print a - b // expect: -700003
-----
// rule real: A real can be printed. Its layout is free.
// allow: any layout
var a := 2.5
print a // expect: 2.5
-----
// rule boolean: A boolean can be printed. Its spelling is free.
// allow: any layout
var a := true
print a // expect: true
-----
// rule array: An array can be printed. Its layout is free.
// allow: any layout
var a := [1, 2]
print a // expect: [1, 2]
-----
// rule tuple: A tuple can be printed. Its layout is free.
// allow: any layout
var t := {1, 2}
print t // expect: {1, 2}
-----
// choice none: A variable without a value can be printed.
// allow: any layout
var a
print a // expect: none
