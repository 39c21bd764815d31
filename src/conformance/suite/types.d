// rule is-int: is int is true of an integer, and not of a string.
var a := 1
var s := "1"
print a is int // expect: true
print s is int // expect: false
-----
// rule is-real: is real is true of a real, and not of a string.
// needs: is-int
var a := 2.5
var s := "2.5"
print a is real // expect: true
print s is real // expect: false
-----
// rule int-is-not-real: An integer is not a real, and a real is not an integer.
var a := 1
var b := 2.5
print a is real // expect: false
print b is int // expect: false
-----
// rule whole-real: A real with no fraction is still a real.
// needs: int-is-not-real
var a := 2.0
print a is real // expect: true
print a is int // expect: false
-----
// rule boolean-is-not-int: A boolean is not an integer.
var a := true
print a is int // expect: false
-----
// rule is-follows-the-value: is tests the value that a variable has now, not its first one.
// needs: int-is-not-real, variables/type-can-change
var a := 1
a := 2.5
print a is real // expect: true
print a is int // expect: false
-----
// rule is-without-a-value: A variable that has no value can be tested with is, and is no integer.
var a
print a is int // expect: false
-----
// rule is-on-an-array-element: is can test an element of an array.
// needs: arrays/mixed-types
var a := [1, "walrus", 0]
print a[1] is int // expect: true
print a[2] is int // expect: false
-----
// rule is-on-a-tuple-element: is can test an element of a tuple.
// needs: tuples/mixed-types
// like: is-on-an-array-element
var t := {a := 1, b := "walrus"}
print t.a is int // expect: true
print t.b is int // expect: false
-----
// rule is-gives-a-value: The result of is is a boolean, which a variable can hold.
// needs: conditions/variable-as-condition
var a := 1
var b := a is int
print b // expect: true
-----
// rule is-bool: is bool is true of a boolean, and not of an integer.
// needs: is-int
// allow: refusal
var a := false
var b := 0
print a is bool // expect: true
print b is bool // expect: false
-----
// choice spelling-of-bool: The type of a boolean is written bool.
// needs: is-int
var a := 1
if a is bool then
    a := 2
end
-----
// rule is-string: is string is true of a string, and not of an integer.
// needs: is-int
// allow: refusal
var a := "walrus"
var b := 1
print a is string // expect: true
print b is string // expect: false
-----
// choice spelling-of-string: The type of a string is written string.
// needs: is-int
var a := 1
if a is string then
    a := 2
end
-----
// rule is-none: is none is true of a variable that has no value, and not of zero.
// needs: is-without-a-value
// allow: refusal
var a
var b := 0
print a is none // expect: true
print b is none // expect: false
-----
// choice spelling-of-none: The type of a variable that has no value is written none.
// needs: is-int
var a := 1
if a is none then
    a := 2
end
-----
// rule is-array: is [] is true of an array, and not of a tuple.
// needs: is-int
// allow: refusal
var a := [1, 2]
var b := {1, 2}
print a is [] // expect: true
print b is [] // expect: false
-----
// choice spelling-of-array: The type of an array is written [].
// needs: is-int
var a := 1
if a is [] then
    a := 2
end
-----
// rule is-tuple: is {} is true of a tuple, and not of an array.
// needs: is-int
// allow: refusal
var a := {1, 2}
var b := [1, 2]
print a is {} // expect: true
print b is {} // expect: false
-----
// choice spelling-of-tuple: The type of a tuple is written {}.
// needs: is-int
var a := 1
if a is {} then
    a := 2
end
-----
// rule is-func: is func is true of a function, and not of an integer.
// needs: is-int
// allow: refusal
var a := func(n) is
    return n
end
var b := 1
print a is func // expect: true
print b is func // expect: false
-----
// choice spelling-of-func: The type of a function is written func.
// needs: is-int
var a := 1
if a is func then
    a := 2
end
-----
// choice is-on-any-operand: is may follow a literal or parentheses, and not only a reference.
var a := 1
print 1 is int // expect: true
print (a + 1) is int // expect: true
