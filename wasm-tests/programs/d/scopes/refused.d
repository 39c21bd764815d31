print "nothing runs"
var a
var a // expect compile error: already declared in this scope
var f := func(p, p) => 1 // expect compile error: already declared
var g := func(p) is var p end // expect compile error: already declared
for i in 1..2 loop var i end // expect compile error: already declared
print {x := 1, x := 2} // expect compile error: already has an element 'x'
exit // expect compile error: 'exit' is outside a loop
return // expect compile error: 'return' is outside a function
print 9223372036854775808 // expect compile error: too large
print -9223372036854775808 // expect compile error: too large
if true => var inner := 1
print inner // expect compile error: 'inner' is not declared
var own := own + 1 // expect compile error: 'own' is not declared
len := 1 // expect compile error: cannot assign to the predeclared name
