// Integer loops with division: digit sums and greatest common divisors.
var digitSum := func(n) is
    var sum := 0
    while n > 0 loop
        sum := sum + (n - n / 10 * 10)
        n := n / 10
    end
    return sum
end
var gcd := func(a, b) is
    while b /= 0 loop
        var rest := a - a / b * b
        a := b
        b := rest
    end
    return a
end
var total := 0
for n in 1..15000000 loop
    total := total + gcd(n, digitSum(n))
end
print total
