// rule int-plus-int: An integer plus an integer is their sum.
var a := 7
var b := 2
print a + b // expect: 9
-----
// rule real-plus-real: A real plus a real is their sum, with its fraction.
var a := 2.5
var b := 0.25
var c := a + b
print c > 2.74 // expect: true
print c < 2.76 // expect: true
-----
// rule int-plus-real: An integer plus a real is their sum, with its fraction.
// like: real-plus-real
var a := 7
var b := 0.5
var c := a + b
print c > 7.49 // expect: true
print c < 7.51 // expect: true
-----
// rule real-plus-int: A real plus an integer is their sum, with its fraction.
// like: int-plus-real
var a := 2.5
var b := 4
var c := a + b
print c > 6.49 // expect: true
print c < 6.51 // expect: true
-----
// rule sum-of-integers-is-int: The sum of two integers has the type int.
var a := 6
var b := a + 2
print b is int // expect: true
-----
// rule sum-with-a-real-is-real: A sum has the type real if either operand has, even when its value is whole.
// like: types/whole-real
var a := 6 + 2.0
var b := 6.0 + 2
var c := 6.0 + 2.0
print a is real // expect: true
print b is real // expect: true
print c is real // expect: true
-----
// rule int-minus-int: An integer minus an integer is their difference.
var a := 7
var b := 2
print a - b // expect: 5
-----
// rule real-minus-real: A real minus a real is their difference, with its fraction.
// like: real-plus-real
var a := 2.5
var b := 0.25
var c := a - b
print c > 2.24 // expect: true
print c < 2.26 // expect: true
-----
// rule int-minus-real: An integer minus a real is their difference, with its fraction.
// like: int-plus-real, real-minus-real
var a := 7
var b := 0.5
var c := a - b
print c > 6.49 // expect: true
print c < 6.51 // expect: true
-----
// rule real-minus-int: A real minus an integer is their difference, with its fraction.
// like: real-plus-int, int-minus-real
var a := 4.5
var b := 2
var c := a - b
print c > 2.49 // expect: true
print c < 2.51 // expect: true
-----
// rule difference-of-integers-is-int: The difference of two integers has the type int.
// like: sum-of-integers-is-int
var a := 6
var b := a - 2
print b is int // expect: true
-----
// rule difference-with-a-real-is-real: A difference has the type real if either operand has, even when its value is whole.
// like: sum-with-a-real-is-real
var a := 6 - 2.0
var b := 6.0 - 2
var c := 6.0 - 2.0
print a is real // expect: true
print b is real // expect: true
print c is real // expect: true
-----
// rule negative-difference: A difference may be below zero.
var a := 2
var b := 7
print a - b // expect: -5
-----
// rule int-times-int: An integer times an integer is their product.
var a := 7
var b := 3
print a * b // expect: 21
-----
// rule real-times-real: A real times a real is their product, with its fraction.
// like: real-plus-real
var a := 2.5
var b := 1.5
var c := a * b
print c > 3.74 // expect: true
print c < 3.76 // expect: true
-----
// rule int-times-real: An integer times a real is their product, with its fraction.
// like: int-plus-real, real-times-real
var a := 7
var b := 0.5
var c := a * b
print c > 3.49 // expect: true
print c < 3.51 // expect: true
-----
// rule real-times-int: A real times an integer is their product, with its fraction.
// like: real-plus-int, int-times-real
var a := 2.5
var b := 3
var c := a * b
print c > 7.49 // expect: true
print c < 7.51 // expect: true
-----
// rule product-of-integers-is-int: The product of two integers has the type int.
// like: sum-of-integers-is-int
var a := 6
var b := a * 2
print b is int // expect: true
-----
// rule product-with-a-real-is-real: A product has the type real if either operand has, even when its value is whole.
// like: sum-with-a-real-is-real
var a := 6 * 2.0
var b := 6.0 * 2
var c := 6.0 * 2.0
print a is real // expect: true
print b is real // expect: true
print c is real // expect: true
-----
// rule product-of-negatives: The product of two negative integers is positive.
var a := -7
var b := -3
print a * b // expect: 21
-----
// rule int-over-int: An integer divided by an integer is their quotient.
var a := 12
var b := 4
print a / b // expect: 3
-----
// rule real-over-real: A real divided by a real is their quotient, with its fraction.
// like: real-plus-real
var a := 3.75
var b := 1.5
var c := a / b
print c > 2.49 // expect: true
print c < 2.51 // expect: true
-----
// rule int-over-real: An integer divided by a real is their quotient, with its fraction.
// like: int-plus-real, real-over-real
var a := 3
var b := 2.0
var c := a / b
print c > 1.49 // expect: true
print c < 1.51 // expect: true
-----
// rule real-over-int: A real divided by an integer is their quotient, with its fraction.
// like: real-plus-int, int-over-real
var a := 7.5
var b := 2
var c := a / b
print c > 3.74 // expect: true
print c < 3.76 // expect: true
-----
// rule quotient-of-integers-is-int: The quotient of two integers has the type int.
// like: sum-of-integers-is-int, division-drops-the-fraction
var a := 6
var b := a / 2
print b is int // expect: true
-----
// rule quotient-with-a-real-is-real: A quotient has the type real if either operand has, even when its value is whole.
// like: sum-with-a-real-is-real
var a := 6 / 2.0
var b := 6.0 / 2
var c := 6.0 / 2.0
print a is real // expect: true
print b is real // expect: true
print c is real // expect: true
-----
// rule division-drops-the-fraction: Dividing two integers gives an integer, rounded down and not to the nearest.
var a := 15
var b := a / 4
print b + b // expect: 6
-----
// rule division-rounds-down: Integer division rounds down, not toward zero, so -7 / 2 is -4.
// like: division-drops-the-fraction
var a := -7
var b := 2
print a / b // expect: -4
-----
// rule division-by-a-negative: Integer division rounds down when the divisor is negative too.
// like: division-rounds-down
var a := 7
var b := -2
print a / b // expect: -4
-----
// rule division-of-two-negatives: The quotient of two negative integers is positive, and is rounded down.
// like: division-by-a-negative
var a := -7
var b := -2
print a / b // expect: 3
-----
// rule exact-negative-quotient: A negative quotient that is whole is not rounded.
// like: division-rounds-down
var a := -8
var b := 2
print a / b // expect: -4
-----
// rule division-of-literals: Dividing two literals gives the same as dividing two variables.
// needs: precedence/sign-before-sum
// like: division-rounds-down
print -7 / 2 // expect: -4
-----
// rule minus-int: A minus before an integer negates it.
// like: int-minus-int
var a := -3
print a // expect: -3
-----
// rule minus-real: A minus before a real negates it, and keeps its fraction.
var a := -2.5
var b := a + 4.0
print b > 1.49 // expect: true
print b < 1.51 // expect: true
-----
// rule plus-int: A plus before an integer leaves it as it is.
// like: minus-int
var a := +3
print a // expect: 3
-----
// rule plus-real: A plus before a real leaves it as it is.
var a := +2.5
print a > 2.49 // expect: true
print a < 2.51 // expect: true
-----
// rule minus-before-parentheses: A minus may stand before an expression in parentheses.
var a := -3
print -(a) // expect: 3
print -(a + 10) // expect: -7
-----
// rule sign-keeps-the-type: A signed integer is an integer, and a signed real is a real.
// like: sum-with-a-real-is-real
var a := -3
var b := -3.0
print a is int // expect: true
print b is real // expect: true
-----
// choice sign-before-a-name: A sign may stand right before a name, with no parentheses.
var a := 3
print -a // expect: -3
-----
// choice integer-division-by-zero: Dividing an integer by zero is an error.
var a := 0
print 1 / a // expect runtime error
-----
// choice real-division-by-zero: Dividing a real by zero is an error, and gives no infinity.
var a := 0.0
print 1.5 / a // expect runtime error
-----
// choice overflow: An integer result that does not fit in 64 bits is an error.
// needs: literals/integers-have-64-bits
var a := 9223372036854775807
print a + 1 // expect runtime error
