// rule literal: An array is written as its elements between square brackets.
var a := [10, 20, 30]
-----
// rule empty: An array may have no elements.
// needs: literal
var a := []
-----
// rule first-element: The elements of an array are numbered from one.
var a := [10, 20, 30]
print a[1] // expect: 10
print a[2] // expect: 20
-----
// rule last-element: The number of an array's last element is the count of its elements.
var a := [10, 20, 30]
print a[3] // expect: 30
-----
// rule one-element: An array of one element is an array, not that element.
// needs: last-element
var a := [3]
print a[1] // expect: 3
-----
// rule elements-are-expressions: The elements of a literal may be any expressions.
var n := 1
var a := [n + 2, n, 0]
print a[1] // expect: 3
print a[2] // expect: 1
-----
// rule index-is-an-expression: An index may be any expression that gives an integer.
var a := [10, 20, 30]
var i := 1
print a[i] // expect: 10
print a[i + 1] // expect: 20
-----
// rule mixed-types: The elements of one array may have different types.
var a := [3, "walrus", true, 2.5]
print a[1] // expect: 3
print a[2] // expect: walrus
-----
// rule assign-element: Assigning to an element changes that element, and no other.
var a := [10, 20, 30]
a[1] := 3
print a[1] // expect: 3
print a[2] // expect: 20
-----
// rule assign-at-an-expression: The index of an assignment may be any expression.
// needs: index-is-an-expression
var a := [10, 20, 30]
var i := 1
a[i + 1] := 3
print a[2] // expect: 3
-----
// rule grows: Assigning after the last element makes the array longer.
// needs: last-element
var a := [10, 20]
a[3] := 30
print a[3] // expect: 30
print a[1] // expect: 10
-----
// rule grows-in-a-loop: An empty array can be filled one element at a time.
// needs: grows, assign-at-an-expression
var a := []
var i := 0
while i < 50 loop
    i := i + 1
    a[i] := i + 100
end
print a[1] // expect: 101
print a[50] // expect: 150
-----
// rule gaps: An array is associative: an element may be stored at any key, with none before it.
// needs: grows
var a := []
a[10] := 25
print a[10] // expect: 25
-----
// rule keys-in-any-order: Each element stays at its own key, in whatever order they are stored.
// needs: gaps
var a := []
a[1000] := 3
a[10] := 1
a[100] := 2
print a[10] // expect: 1
print a[100] // expect: 2
print a[1000] // expect: 3
-----
// rule each-literal-is-new: Each time that a literal is worked out, it makes a new array.
// needs: functions/local-variable-is-new-each-time
var f := func(n) is
    var a := [10, 20]
    a[1] := a[1] + n
    return a[1]
end
print f(1) // expect: 11
print f(2) // expect: 12
-----
// rule nested: An element may be an array, and be indexed in turn.
var a := [[1, 2, 0], [3, 4, 0], 0]
print a[2][1] // expect: 3
print a[1][2] // expect: 2
-----
// rule assign-nested: An element of an inner array can be assigned through the outer one.
// needs: nested
var a := [[1, 2], [3, 4]]
a[1][1] := 9
print a[1][1] // expect: 9
-----
// rule function-as-an-element: An element may be a function, and be called.
// needs: gaps
var a := []
a[100] := func(n) => n + 1
print a[100](2) // expect: 3
-----
// rule tuple-as-an-element: An element may be a tuple, whose own elements follow a dot.
// needs: gaps
var a := []
a[1000] := {b := 3, c := 4}
print a[1000].b // expect: 3
-----
// rule as-an-argument: An array can be passed to a function.
var f := func(b) is
    return b[2]
end
var a := [10, 20, 30]
print f(a) // expect: 20
-----
// rule concatenation: Adding two arrays gives the elements of the first, and then those of the second.
// needs: last-element
var a := [10, 20]
var b := [30, 40]
var c := a + b
print c[1] // expect: 10
print c[3] // expect: 30
print c[4] // expect: 40
-----
// rule concatenation-keeps-its-operands: Adding to an array does not make that array longer.
var a := [1, 2]
var c := a + [10]
var sum := 0
for n in a loop
    sum := sum + n
end
print sum // expect: 3
print c[3] // expect: 10
-----
// rule concatenation-makes-a-new-array: Assigning to an element of a sum does not change the operands.
// needs: concatenation-keeps-its-operands
var a := [10, 20]
var c := a + [30]
c[1] := 3
print a[1] // expect: 10
print c[1] // expect: 3
-----
// rule concatenation-with-itself: An array can be added to itself.
// needs: concatenation-keeps-its-operands
var a := [10, 20]
a := a + a
print a[4] // expect: 20
-----
// rule no-element-zero: An array that is made by a literal has no element number 0.
var a := [10, 20]
print a[0] + 1 // expect runtime error
-----
// rule no-element-past-the-end: An array has no element at a key where none was stored.
// like: operands/none-plus-int
var a := [10, 20]
print a[5] + 1 // expect runtime error
-----
// rule string-as-an-index: An index must be an integer.
var a := [10, 20]
print a["walrus"] + 1 // expect runtime error
-----
// rule indexing-an-integer: Only an array can be indexed.
var a := 10
print a[1] + 1 // expect runtime error
-----
// choice real-as-an-index: A real is not turned into an integer to serve as an index.
var a := [10, 20]
print a[1.5] + 1 // expect runtime error
-----
// choice absent-element-is-none: Reading a key where nothing was stored gives none.
var a := [10, 20]
var b := a[5]
print b is none // expect: true
-----
// choice no-key-below-one: Nothing can be stored at a key below 1.
var a := [10, 20]
a[0] := 3 // expect runtime error
print a[1]
-----
// choice shared-by-assignment: Assignment does not copy an array, so both variables see a change.
var a := [10, 20]
var b := a
b[1] := 3
print a[1] // expect: 3
-----
// choice concatenation-keeps-gaps: In a sum, the second array's keys move up by the first one's highest key.
// needs: gaps
var a := []
a[10] := 1
var c := a + [2]
print c[10] // expect: 1
print c[11] // expect: 2
