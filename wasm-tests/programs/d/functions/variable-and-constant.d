// A variable and a constant, as an argument and as a condition, on each side of 32 bits and with a real.
var same := func(x) => x
var around := func(n) is
    var side := "at"
    if n < 2147483647 => side := "below"
    if n > 2147483647 => side := "above"
    print same(n - 1), same(n + 1), same(n >= 0), side
end
around(0) // expect: -1 1 true below
around(2147483647) // expect: 2147483646 2147483648 true at
around(-2147483648) // expect: -2147483649 -2147483647 false below
around(9007199254740991) // expect: 9007199254740990 9007199254740992 true above
around(0.5) // expect: -0.5 1.5 true below
var next := func(n) => same(n + 1) // expect runtime error: integer overflow in '+'
print next(9223372036854775807)
