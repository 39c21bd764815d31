print len("дом😀"), len({1, 2}), slice("дом😀!", 2, 4), slice("abc", -5, 99), len(slice("abc", 3, 2)) // expect: 4 2 ом😀 abc 0
print floor(-0.5), floor(3), abs(-2), abs(-2.5), sqrt(4), str([1.0, "a"]) + "!" // expect: -1 3 2 2.5 2.0 [1.0, a]!
var a := [1, 2, 3]
print remove(a, 2), remove(a, 2), a, empty, a is array, {} is tuple, none is empty // expect: 2 none [1, 3: 3] none true true true
var apply := func(f, x) => f(x)
print apply(len, "ab"), apply(sqrt, 9), len is func // expect: 2 3.0 true
var len := 5
print len // expect: 5
-----
print len(1) // expect runtime error: 'len' needs an array, a tuple or a string, not int
-----
print len("a", "b") // expect runtime error: 'len' takes 1 argument, but was given 2
-----
print keys({}) // expect runtime error: 'keys' needs an array
-----
print remove([], 0) // expect runtime error: array keys start at 1
-----
print slice("a", 1.0, 2) // expect runtime error: the ends of a slice must be int
-----
print sqrt(-1) // expect runtime error: a negative number has no square root
-----
print floor(10000000000000000000.0) // expect runtime error: overflow
-----
print abs(-9223372036854775807 - 1) // expect runtime error: overflow
