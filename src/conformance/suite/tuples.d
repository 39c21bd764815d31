// rule literal: A tuple is written as its elements between braces.
var t := {10, 20}
-----
// rule named-literal: An element of a tuple may be given a name, with :=.
// needs: literal
var t := {a := 10, b := 20}
-----
// rule by-name: A dot and a name give the element that has this name.
var t := {a := 10, b := 20}
print t.a // expect: 10
print t.b // expect: 20
-----
// rule by-number: A dot and a number give an element by its position, counted from one.
// like: by-name
var t := {10, 20, 30}
print t.1 // expect: 10
print t.3 // expect: 30
-----
// rule one-element: A tuple may have a single element.
var t := {3}
print t.1 // expect: 3
-----
// rule named-by-number: A named element has a number too.
var t := {a := 10, b := 20}
print t.2 // expect: 20
-----
// rule numbers-follow-the-text: Elements are numbered in the order in which they are written, whatever their names.
// needs: named-by-number
var t := {z := 10, a := 20, m := 30}
print t.1 // expect: 10
print t.2 // expect: 20
-----
// rule named-and-unnamed: Named and unnamed elements may come in any order, and are numbered together.
// needs: named-by-number
var t := {10, a := 20, 30, b := 40}
print t.3 // expect: 30
print t.b // expect: 40
-----
// rule elements-are-expressions: An element may be any expression, even one that starts with a name.
// needs: named-and-unnamed
var c := 1
var d := 2
var t := {a := c + 10, c + d}
print t.a // expect: 11
print t.2 // expect: 3
-----
// rule mixed-types: The elements of one tuple may have different types.
var t := {a := 3, b := "walrus", c := 2.5}
print t.a // expect: 3
print t.b // expect: walrus
-----
// rule names-are-not-variables: Naming an element does not touch a variable with the same name.
var a := 1
var t := {a := 2}
print a // expect: 1
print t.a // expect: 2
-----
// rule nested-by-name: An element may be a tuple, with elements of its own.
var t := {a := {b := 3}}
print t.a.b // expect: 3
-----
// rule nested-by-number: In t.2.1 there are two element numbers, and no real.
// needs: nested-by-name
// allow: refusal
var t := {{1, 2}, {3, 4}}
print t.2.1 // expect: 3
-----
// rule array-as-an-element: An element may be an array, and be indexed.
var t := {a := [10, 20, 30]}
print t.a[2] // expect: 20
-----
// rule function-as-an-element: An element may be a function, and be called.
var t := {f := func(n) => n + 1}
print t.f(2) // expect: 3
-----
// rule assign-by-name: An assignment to an element replaces its value, and no other's.
// allow: refusal
var t := {a := 10, b := 20}
t.a := 3
print t.a // expect: 3
print t.b // expect: 20
-----
// rule assign-by-number: An element is one and the same by its number and by its name.
// needs: assign-by-name, named-by-number
// allow: refusal
var t := {a := 10, b := 20}
t.2 := 3
print t.b // expect: 3
-----
// rule concatenation: Adding two tuples gives the elements of the first, and then those of the second.
var t := {10, 20}
var u := {30, 40}
var v := t + u
print v.1 // expect: 10
print v.3 // expect: 30
print v.4 // expect: 40
-----
// rule concatenation-keeps-names: The elements of a sum keep their names.
var t := {a := 1, b := 2}
t := t + {e := 3}
print t.b // expect: 2
print t.e // expect: 3
-----
// rule concatenation-numbers-anew: The named elements of the second tuple are numbered after those of the first.
// needs: concatenation-keeps-names, named-and-unnamed
var t := {a := 10, 20}
t := t + {e := 30}
print t.3 // expect: 30
-----
// rule concatenation-keeps-its-operands: Adding to a tuple does not change that tuple.
// needs: loops/over-a-tuple
var t := {1, 2}
var u := t + {10}
var sum := 0
for n in t loop
    sum := sum + n
end
print sum // expect: 3
print u.3 // expect: 10
-----
// rule name-used-twice: The names in a tuple must all be different.
var t := {a := 1, a := 2} // expect compile error
print t.a
-----
// rule unknown-name: A tuple has no element with a name that it was not given.
// like: operands/none-plus-int
var t := {a := 1}
print t.b + 1 // expect runtime error
-----
// rule no-element-zero: A tuple has no element number 0.
var t := {10, 20}
print t.0 + 1 // expect runtime error
-----
// rule no-element-past-the-end: A tuple has no element after its last.
// like: operands/none-plus-int
var t := {10, 20}
print t.3 + 1 // expect runtime error
-----
// rule assignment-adds-no-name: A tuple's structure is fixed, so an assignment cannot give it a new name.
var t := {a := 1}
t.b := 2 // expect runtime error
print t.b + 1
-----
// rule element-of-an-integer: Only a tuple has elements that follow a dot.
var t := 10
print t.a + 1 // expect runtime error
-----
// choice elements-can-be-assigned: The value of a tuple's element can be replaced.
// needs: assign-by-name
var t := {a := 10}
t.a := 3
-----
// choice shared-by-assignment: Assignment does not copy a tuple, so both variables see a change.
// needs: elements-can-be-assigned
var t := {a := 10}
var u := t
u.a := 3
print t.a // expect: 3
-----
// choice concatenation-repeats-no-name: Adding two tuples that share a name is an error.
// needs: concatenation-keeps-names
var t := {a := 1}
var u := t + {a := 2} // expect runtime error
print u.a
