// options: strict
print empty // expect compile error: an extension
print len("a") // expect compile error: an extension
print readInt // expect compile error: an extension
print [] is array // expect compile error: write 'is []'
print {} is tuple // expect compile error: write 'is {}'
print none is empty // expect compile error: write 'is none'
-----
// options: strict
var len := func(x) => 0
print len(1) = 0.0 // expect: true
print "a" = "a" // expect runtime error: an extension
-----
// options: strict
print true /= false // expect runtime error: an extension
