// rule string-plus-int: + does not take a string and an integer.
var a := "walrus"
var b := 2
print a + b // expect runtime error
-----
// rule int-plus-string: + does not take an integer and a string.
// like: string-plus-int
var a := 2
var b := "walrus"
print a + b // expect runtime error
-----
// rule bool-plus-int: + does not take a boolean and an integer.
var a := true
var b := 2
print a + b // expect runtime error
-----
// rule array-plus-int: + does not take an array and an integer.
var a := [1, 2]
var b := 2
print a + b // expect runtime error
-----
// rule tuple-plus-int: + does not take a tuple and an integer.
var a := {1, 2}
var b := 2
print a + b // expect runtime error
-----
// rule array-plus-tuple: + does not take an array and a tuple.
// like: array-plus-int
var a := [1, 2]
var b := {1, 2}
print a + b // expect runtime error
-----
// rule func-plus-int: + does not take a function and an integer.
var a := func(n) is
    return n
end
var b := 2
print a + b // expect runtime error
-----
// rule none-plus-int: A variable that has no value cannot be an operand of +.
// like: types/is-without-a-value
var a
var b := 2
print a + b // expect runtime error
-----
// rule string-minus-int: - does not take a string, even one of digits.
var a := "7"
var b := 2
print a - b // expect runtime error
-----
// rule string-minus-string: - does not take two strings.
// like: string-minus-int
var a := "walrus"
var b := "walrus"
print a - b // expect runtime error
-----
// rule bool-minus-int: - does not take a boolean and an integer.
// like: bool-plus-int
var a := true
var b := 2
print a - b // expect runtime error
-----
// rule array-minus-array: - does not take two arrays.
var a := [1, 2]
var b := [1, 2]
print a - b // expect runtime error
-----
// rule none-minus-int: A variable that has no value cannot be an operand of -.
// like: none-plus-int
var a
var b := 2
print a - b // expect runtime error
-----
// rule string-times-int: * does not take a string and an integer.
var a := "walrus"
var b := 2
print a * b // expect runtime error
-----
// rule bool-times-int: * does not take a boolean and an integer.
// like: bool-plus-int
var a := true
var b := 2
print a * b // expect runtime error
-----
// rule array-times-int: * does not take an array and an integer.
// like: string-times-int
var a := [1, 2]
var b := 2
print a * b // expect runtime error
-----
// rule string-over-int: / does not take a string, even one of digits.
// like: string-minus-int
var a := "8"
var b := 2
print a / b // expect runtime error
-----
// rule int-over-bool: / does not take an integer and a boolean.
// like: bool-plus-int
var a := 2
var b := true
print a / b // expect runtime error
-----
// rule string-less-string: < does not take two strings.
var a := "walrus"
var b := "seal"
print a < b // expect runtime error
-----
// rule string-greater-string: > does not take two strings.
// like: string-less-string
var a := "walrus"
var b := "seal"
print a > b // expect runtime error
-----
// rule string-at-least-string: >= does not take two strings.
// like: string-less-string
var a := "walrus"
var b := "seal"
print a >= b // expect runtime error
-----
// rule string-less-int: < does not take a string and an integer.
// like: string-minus-int
var a := "walrus"
var b := 2
print a < b // expect runtime error
-----
// rule bool-less-int: < does not take a boolean and an integer.
// like: bool-plus-int
var a := true
var b := 2
print a < b // expect runtime error
-----
// rule array-less-array: < does not take two arrays.
var a := [1, 2]
var b := [1, 2]
print a < b // expect runtime error
-----
// rule none-less-int: A variable that has no value cannot be an operand of <.
// like: none-plus-int
var a
var b := 2
print a < b // expect runtime error
-----
// rule int-equal-string: = does not take an integer and a string.
var a := 2
var b := "walrus"
print a = b // expect runtime error
-----
// rule int-unequal-string: /= does not take an integer and a string.
// like: int-equal-string
var a := 2
var b := "walrus"
print a /= b // expect runtime error
-----
// rule bool-equal-int: = does not take a boolean and an integer.
// like: int-equal-string, bool-less-int
var a := true
var b := 2
print a = b // expect runtime error
-----
// rule array-equal-array: = does not take two arrays.
// like: int-equal-string
var a := [1, 2]
var b := [1, 2]
print a = b // expect runtime error
-----
// rule tuple-equal-tuple: = does not take two tuples.
// like: array-equal-array
var a := {1, 2}
var b := {1, 2}
print a = b // expect runtime error
-----
// rule none-equal-int: A variable that has no value cannot be an operand of =.
// like: int-equal-string, none-less-int
var a
var b := 2
print a = b // expect runtime error
-----
// rule int-and-bool: and does not take an integer and a boolean.
var a := 2
var b := true
print a and b // expect runtime error
-----
// rule bool-and-int: and does not take a boolean and an integer.
// like: int-and-bool
var a := true
var b := 2
print a and b // expect runtime error
-----
// rule int-or-bool: or does not take an integer and a boolean.
// like: int-and-bool
var a := 2
var b := true
print a or b // expect runtime error
-----
// rule bool-or-int: or does not take a boolean and an integer.
// like: bool-and-int, int-or-bool
var a := false
var b := 2
print a or b // expect runtime error
-----
// rule int-xor-int: xor does not take two integers.
// like: int-and-bool
var a := 2
var b := 2
print a xor b // expect runtime error
-----
// rule none-and-bool: A variable that has no value cannot be an operand of and.
// like: int-and-bool, none-plus-int
var a
var b := true
print a and b // expect runtime error
-----
// rule minus-string: A string cannot follow a minus sign.
// needs: arithmetic/minus-before-parentheses
// like: string-minus-int
var a := "walrus"
print -(a) // expect runtime error
-----
// rule minus-bool: A boolean cannot follow a minus sign.
// needs: arithmetic/minus-before-parentheses
// like: bool-plus-int
var a := true
print -(a) // expect runtime error
-----
// rule minus-none: A variable that has no value cannot follow a minus sign.
// needs: arithmetic/minus-before-parentheses
// like: none-plus-int
var a
print -(a) // expect runtime error
-----
// rule plus-string: A string cannot follow a plus sign.
// needs: arithmetic/minus-before-parentheses
var a := "walrus"
print +(a) // expect runtime error
-----
// rule not-int: An integer cannot follow not.
// needs: logic/not-before-parentheses
// like: int-and-bool
var a := 2
print not (a) // expect runtime error
-----
// rule not-none: A variable that has no value cannot follow not.
// like: not-int, none-plus-int
var a
print not (a) // expect runtime error
-----
// rule checked-when-it-runs: Operands are checked when the operation runs, so a function can work once and fail later.
// like: string-minus-string
var twice := func(n) is
    return n - n // expect runtime error
end
print twice(1) // expect: 0
print twice("walrus")
