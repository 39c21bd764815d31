var a := [1], n := 0
print length(a) // expect compile error: write len(a)
n := input() // expect compile error: readInt, readReal and readString each give a value: var
n := int("12") // expect compile error: number(s) reads a number from a string, and floor(x)
append(a, 1) // expect compile error: to add an element, write a := a + [1]
print {x := 1, get := func => this.x} // expect compile error: a function does not know its tuple
for i in range(10) loop print i end // expect compile error: write for i in 0..9 loop ... end
for k, v in a loop print k, v end // expect compile error: for an array a, write for k in keys(a) loop, and then
for j in 1..10 step 2 loop print j end // expect compile error: a range goes up by 1
for m in 1..10 do print m end // expect compile error: a body goes between 'loop' and 'end'
print a[1:2] // expect compile error: slice(s, i, j) gives part of a string, counted from 1
print 1 in a // expect compile error: search an array in a loop, for x in a loop
print sort(a, (p, q) => p - q) // expect compile error: write func(p, q) => ...
print n -- a note // expect compile error: write '//' instead
print lenght(a) // expect compile error: write len(a)
print #a // expect compile error: write len(a)
print a[1, 2]; // expect compile error: write a[1][2]
print n++; // expect compile error: change the variable in a statement of its own: x := x +
a[] := 2 // expect compile error: to add an element, write a := a + [x]
var b, c := 1, 2 // expect compile error: write var b := ..., c := ...
var half := 0,5 // expect compile error: write it as 1.5
fresh = 1 // expect compile error: declare it first: var fresh := ...
max := 0 // expect compile error: declare a variable of your own over it: var max := ...
print max, fresh
-----
var x := 1
-- it's the end of it // expect compile error: write '//' instead
print x, 'a'
-----
var s := "text"
print s.length // expect runtime error: write len(s)
-----
var a := [1], x := 1
for each v in a loop print v end // expect compile error: write for v in a loop ... end
for i from 1 to x loop print i end // expect compile error: write for i in 1..n loop
for j in 1..<x loop print j end // expect compile error: write 1..n, which includes both ends
if x =< 2 then print 1 end // expect compile error: write '<='
if x => 2 then print 1 end // expect compile error: write '>='
if x is float then print 1 end // expect compile error: write 'real'
if x is 2 then print 1 end // expect compile error: 'is' tests a type
if x = 1 AND x = 2 then print 1 end // expect compile error: did you mean 'and'?
loop exit when x > 0 end // expect compile error: write if c => exit
var my-name := 1 // expect compile error: a name has letters, digits and '_', and does not start
var twice(n) := n * 2 // expect compile error: write var twice := func(n) => ...
x := x := 0 // expect compile error: assign to each variable in a statement of its own
print (int) x // expect compile error: floor(x) gives an int, x * 1.0 a real, and str(x) a
print "a" & "b" // expect compile error: write '+'
print max(a := 1, b := 2) // expect compile error: give the values alone, in the order of the parameters
print string.len("a") // expect compile error: the functions of strings stand alone: len(s), slice(s,
console.log "a" // expect compile error: write print x, or print "x is", x
-----
var grid := []
grid[1][1] := 0 // expect runtime error: make the array first: grid[1] := []
