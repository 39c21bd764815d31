print 9223372036854775807 + 1 // expect runtime error: integer overflow in '+'
-----
print -9223372036854775807 - 2 // expect runtime error: integer overflow in '-'
-----
print 3037000499 * 3037000499 // expect: 9223372030926249001
print 3037000500 * 3037000500 // expect runtime error: --bigint
-----
print -(-9223372036854775807 - 1) // expect runtime error: overflow
-----
print 1 / 0 // expect runtime error: division by zero
-----
print 1.5 / 0.0 // expect runtime error: division by zero
-----
var big := 10.0
for 1..10 loop big := big * big end
print big, -big, big - big, big - big = big - big // expect: inf -inf nan false
print 1000000000000000000000.0, 0.00000015, -0.0, 100000000000000000000.0 // expect: 1e+21 1.5e-7 -0.0 100000000000000000000.0
print 9007199254740993 = 9007199254740992.0, 9007199254740993 = 9007199254740992 // expect: true false
