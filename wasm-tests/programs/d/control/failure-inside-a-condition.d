// The left side of `and` fails part of the way through, after it has printed.
var refuse := func(n) is
    print "asked about", n // expect: asked about 3
    fail("no") // expect runtime error: no
end
var n := 3
if (refuse(n) + 1 < 5) and n > 0 => print "never"
