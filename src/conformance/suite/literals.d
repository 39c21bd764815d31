// rule integer: An integer literal is a row of decimal digits.
var a := 1234
var b := 5678
var c := 90
print a // expect: 1234
print b // expect: 5678
print c // expect: 90
-----
// rule leading-zero: An integer literal is decimal even if it starts with a zero.
var a := 010
print a // expect: 10
-----
// rule large-integer: An integer literal may have many digits.
var a := 1000000007
var b := 1000000000
print a - b // expect: 7
-----
// rule real: A real literal is two rows of digits with a dot between them.
var a := 2.5
-----
// rule real-fraction: The digits after the dot are the real's fractional part.
var a := 2.25
print a > 2.125 // expect: true
print a < 2.5 // expect: true
-----
// rule real-fraction-with-a-leading-zero: A zero right after the dot counts, so 1.05 is less than 1.5.
// needs: real-fraction
var a := 1.05
print a < 1.5 // expect: true
-----
// rule boolean: The keywords true and false are the boolean values.
var yes := true
var no := false
-----
// choice integers-have-64-bits: Integers are not cut off at 32 bits.
var a := 9007199254740993
var b := 9007199254740992
print a - b // expect: 1
-----
// choice real-needs-digits-before-its-dot: .5 is refused, where 0.5 is meant.
print .5 // expect compile error
-----
// choice none: The value none can be written as a literal.
var a := none
