// options: bigint
// input: -100000000000000000000
var n := readInt
print n * n + 1, n / 3 - n, n < 0, n * 1.0, floor(n * 1.0) // expect: 10000000000000000000000000000000000000001 66666666666666666666 true -100000000000000000000.0 -100000000000000000000
print n + "a" // expect runtime error: cannot apply '.' to int and string
