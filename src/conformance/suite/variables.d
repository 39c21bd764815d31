// rule initial-value: A declaration gives its variable the value of an expression.
var a := 1
var b := a + 2
print b // expect: 3
-----
// rule assignment: An assignment replaces a variable's value.
var a := 1
a := 3
print a // expect: 3
-----
// rule assignment-reads-the-old-value: The right side of an assignment sees the value from before it.
var a := 1
a := a + 2
a := a + a
print a // expect: 6
-----
// rule variables-are-separate: Assigning to one variable does not change another that was set from it.
var a := 1
var b := a
b := 2
print a // expect: 1
print b // expect: 2
-----
// rule value-is-fixed-when-assigned: A variable holds the value that its expression had, not the expression.
var a := 1
var b := a + 2
a := 10
print b // expect: 3
print a // expect: 10
-----
// rule no-initial-value: A variable may be declared without a value, and be given one later.
var a
a := 3
print a // expect: 3
-----
// rule two-names: One declaration may define several variables, with commas between them.
var a := 1, b := 2
print a // expect: 1
print b // expect: 2
-----
// rule two-names-one-without-a-value: Each variable of a declaration may have a value or not.
var a, b := 2, c
a := 1
c := 3
print a // expect: 1
print b // expect: 2
print c // expect: 3
-----
// rule type-can-change: A variable may be given a value of another type than it had.
var a := 1
a := "walrus"
print a // expect: walrus
a := 3
print a // expect: 3
-----
// rule type-changes-in-a-branch: A variable's type depends on the statements that ran, not on those that were written.
// needs: type-can-change
var a := 1
if false then
    a := "walrus"
end
print a + 2 // expect: 3
-----
// rule type-changes-in-a-loop: The same expression may meet different types in different turns of a loop.
// needs: type-can-change, strings/concatenation
var a := 1
var b := 0
var turn := 0
while turn < 2 loop
    b := a + a
    a := "ice"
    turn := turn + 1
end
print b // expect: iceice
-----
// rule undeclared: A name that was never declared cannot be used.
print a + 1 // expect compile error
-----
// rule use-before-declaration: A variable does not exist above its declaration.
// needs: undeclared
print a + 1 // expect compile error
var a := 2
print a
-----
// rule declared-twice: One scope cannot have two variables with the same name.
var a := 1
print a
var a := 2 // expect compile error
print a
-----
// choice assignment-needs-a-declaration: Assigning to an undeclared name is an error, and does not declare it.
a := 1 // expect compile error
