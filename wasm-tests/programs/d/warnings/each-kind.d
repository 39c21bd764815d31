var unused := 1 // expect warning: 'unused' is never read
var _spare := 2
var f := func(x) is
  return x
  print "never" // expect warning: unreachable
end
for i in 3..1 loop print i end // expect warning: this range is empty
print f(true) or f(true) and f(false) // expect warning: 'and' after 'or'
// expect: false
print (f(true) or f(true)) and f(true) // expect: true
if readString is string then print 1 + "a" end // expect warning: this will fail when it runs
