// options: bigint
var product := 1
for i in 1..1000 loop product := product * i end
var digits := str(product)
print len(digits), slice(digits, 1, 20) // expect: 2568 40238726007709377354
for i in 1..998 loop product := product / i end
print product, product is int // expect: 999000 true
var wide := 100000000000000000000
print -wide / 3, wide / -3, -wide / -3 // expect: -33333333333333333334 -33333333333333333334 33333333333333333333
print wide - wide + 1, wide > 1, wide = 100000000000000000000.0, wide * 0.5 // expect: 1 true true 50000000000000000000.0
print abs(-wide), floor(wide * 1.0), sqrt(wide) // expect: 100000000000000000000 100000000000000000000 10000000000.0
for i in wide..wide + 1 loop print i end
// expect: 100000000000000000000
// expect: 100000000000000000001
// input: -123456789012345678901234567890
print readInt // expect: -123456789012345678901234567890
print [1][wide] // expect runtime error: an array key must be from 1 to
