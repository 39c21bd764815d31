// rule int-equal-int: = tells whether an integer is equal to an integer.
// like: int-less-int
var a := 2
print a = 1 // expect: false
print a = 2 // expect: true
print a = 3 // expect: false
-----
// rule real-equal-real: = tells whether a real is equal to a real.
// like: real-less-real
var a := 2.5
print a = 2.25 // expect: false
print a = 2.5 // expect: true
print a = 2.75 // expect: false
-----
// rule int-equal-real: = tells whether an integer is equal to a real.
// like: real-equal-real, int-less-real
var a := 2
print a = 1.5 // expect: false
print a = 2.0 // expect: true
print a = 2.5 // expect: false
-----
// rule real-equal-int: = tells whether a real is equal to an integer.
// like: int-equal-real, real-less-int
var a := 2
print 1.5 = a // expect: false
print 2.0 = a // expect: true
print 2.5 = a // expect: false
-----
// rule int-unequal-int: /= tells whether an integer is not equal to an integer.
// like: int-less-int
var a := 2
print a /= 1 // expect: true
print a /= 2 // expect: false
print a /= 3 // expect: true
-----
// rule real-unequal-real: /= tells whether a real is not equal to a real.
// like: real-equal-real
var a := 2.5
print a /= 2.25 // expect: true
print a /= 2.5 // expect: false
print a /= 2.75 // expect: true
-----
// rule int-unequal-real: /= tells whether an integer is not equal to a real.
// like: real-unequal-real, int-equal-real
var a := 2
print a /= 1.5 // expect: true
print a /= 2.0 // expect: false
print a /= 2.5 // expect: true
-----
// rule real-unequal-int: /= tells whether a real is not equal to an integer.
// like: int-unequal-real, real-equal-int
var a := 2
print 1.5 /= a // expect: true
print 2.0 /= a // expect: false
print 2.5 /= a // expect: true
-----
// rule int-less-int: < tells whether an integer is less than an integer.
var a := 2
print a < 1 // expect: false
print a < 2 // expect: false
print a < 3 // expect: true
-----
// rule real-less-real: < tells whether a real is less than a real.
var a := 2.5
print a < 2.25 // expect: false
print a < 2.5 // expect: false
print a < 2.75 // expect: true
-----
// rule int-less-real: < tells whether an integer is less than a real.
// like: real-less-real
var a := 2
print a < 1.5 // expect: false
print a < 2.0 // expect: false
print a < 2.5 // expect: true
-----
// rule real-less-int: < tells whether a real is less than an integer.
// like: int-less-real
var a := 2
print 1.5 < a // expect: true
print 2.0 < a // expect: false
print 2.5 < a // expect: false
-----
// rule int-greater-int: > tells whether an integer is greater than an integer.
// like: int-less-int
var a := 2
print a > 1 // expect: true
print a > 2 // expect: false
print a > 3 // expect: false
-----
// rule real-greater-real: > tells whether a real is greater than a real.
// like: real-less-real
var a := 2.5
print a > 2.25 // expect: true
print a > 2.5 // expect: false
print a > 2.75 // expect: false
-----
// rule int-greater-real: > tells whether an integer is greater than a real.
// like: real-greater-real, int-less-real
var a := 2
print a > 1.5 // expect: true
print a > 2.0 // expect: false
print a > 2.5 // expect: false
-----
// rule real-greater-int: > tells whether a real is greater than an integer.
// like: int-greater-real, real-less-int
var a := 2
print 1.5 > a // expect: false
print 2.0 > a // expect: false
print 2.5 > a // expect: true
-----
// rule int-at-most-int: <= tells whether an integer is at most an integer.
// like: int-less-int
var a := 2
print a <= 1 // expect: false
print a <= 2 // expect: true
print a <= 3 // expect: true
-----
// rule real-at-most-real: <= tells whether a real is at most a real.
// like: real-less-real
var a := 2.5
print a <= 2.25 // expect: false
print a <= 2.5 // expect: true
print a <= 2.75 // expect: true
-----
// rule int-at-most-real: <= tells whether an integer is at most a real.
// like: real-at-most-real, int-less-real
var a := 2
print a <= 1.5 // expect: false
print a <= 2.0 // expect: true
print a <= 2.5 // expect: true
-----
// rule real-at-most-int: <= tells whether a real is at most an integer.
// like: int-at-most-real, real-less-int
var a := 2
print 1.5 <= a // expect: true
print 2.0 <= a // expect: true
print 2.5 <= a // expect: false
-----
// rule int-at-least-int: >= tells whether an integer is at least an integer.
// like: int-less-int
var a := 2
print a >= 1 // expect: true
print a >= 2 // expect: true
print a >= 3 // expect: false
-----
// rule real-at-least-real: >= tells whether a real is at least a real.
// like: real-less-real
var a := 2.5
print a >= 2.25 // expect: true
print a >= 2.5 // expect: true
print a >= 2.75 // expect: false
-----
// rule int-at-least-real: >= tells whether an integer is at least a real.
// like: real-at-least-real, int-less-real
var a := 2
print a >= 1.5 // expect: true
print a >= 2.0 // expect: true
print a >= 2.5 // expect: false
-----
// rule real-at-least-int: >= tells whether a real is at least an integer.
// like: int-at-least-real, real-less-int
var a := 2
print 1.5 >= a // expect: false
print 2.0 >= a // expect: true
print 2.5 >= a // expect: true
-----
// rule negative-numbers: Of two negative numbers, the one further from zero is the less.
var a := -5
var b := -3
print a < b // expect: true
print b < a // expect: false
-----
// rule large-equal-integers: Two large integers with the same value are equal, however they were made.
var a := 1000
var b := 999
b := b + 1
print a = b // expect: true
-----
// rule neighbouring-integers: Two large integers that differ by one are not equal.
// needs: literals/large-integer
var a := 100000001
print a = 100000000 // expect: false
-----
// rule result-is-a-value: The result of a comparison is a boolean, which a variable can hold.
// needs: conditions/variable-as-condition
var a := 1 < 2
var b := 2 < 1
print a // expect: true
print b // expect: false
-----
// rule no-blanks: A comparison of two characters is one token, with or without spaces around it.
// needs: programs/no-blanks
var a := 2
print a/=3 // expect: true
print a<=2 // expect: true
print a>=3 // expect: false
