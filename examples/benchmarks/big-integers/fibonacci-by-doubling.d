// Needs --bigint. Fibonacci numbers of up to 48,000 digits, by doubling: long products, and long numerals.
var pairAt := func(n) is
    if n = 0 => return {0, 1}
    var half := pairAt(n / 2), a := half.1, b := half.2
    var even := a * (2 * b - a), odd := a * a + b * b
    if mod(n, 2) = 0 => return {even, odd}
    return {odd, even + odd}
end
for i in 1..100 loop print pairAt(2300 * i).1 end
