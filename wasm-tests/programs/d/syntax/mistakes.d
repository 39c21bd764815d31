var x := 0
x = 1 // expect compile error: write x := ...
var y = 1 // expect compile error: write var y := ...
if x == 1 then end // expect compile error: write '=' instead
if x != 1 then end // expect compile error: write '/=' instead
print x % 2 // expect compile error: x - x / 2 * 2
print true && false // expect compile error: write 'and' instead
print true || false // expect compile error: write 'or' instead
print !true // expect compile error: write 'not' instead
loop break end // expect compile error: write 'exit'
if x = 1 then print 1
elif x = 2 then print 2 // expect compile error: write 'else if'
end
func f(a) is return a end // expect compile error: write var f := func
Print x // expect compile error: did you mean 'print'?
print 1 < x < 3 // expect compile error: write 1 < x and x < 3
print 1e5 // expect compile error: 100000.0
print .5 // expect compile error: write 0.5
print 5. // expect compile error: write 5.0
print “text” // expect compile error: typographic quote
print 3 – 1 // expect compile error: typographic dash
x += 1 // expect compile error: write x := x + 1
x++ // expect compile error: write x := x + 1
x + 1 // expect compile error: not a statement
print f(y)
-----
function f(a) { return a } // expect compile error: write var f := func
-----
var total := 1
print totl // expect compile error: did you mean 'total'?
-----
var first := func => second() // expect compile error: declare it first with 'var second'
var second := func => 1
-----
for i in 1..3 loop
  if i = 2 then
    print i
end // expect compile error: expected 'end'
-----
if true then print 1 else if false then print 2 end // expect compile error: needs an 'end' of its own
-----
print "open // expect compile error: this string is never closed
print "closed"
-----
print 1 /* open // expect compile error: this comment is never closed
-----
if true => print 1 end // expect compile error: belongs to no block
-----
var end := 1 // expect compile error: reserved word
-----
print "n: " + 1 // expect runtime error: str(n)
-----
var x
print x = none // expect runtime error: write x is none
-----
print [1][0] // expect runtime error: the first element is a[1]
