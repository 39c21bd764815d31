// Needs --bigint. Binomial coefficients from factorials of up to 48,000 digits: long products and long quotients.
var product := func(first, last) is
    if first = last => return first
    var middle := (first + last) / 2
    return product(first, middle) * product(middle + 1, last)
end
for i in 1..100 loop
    var half := product(1, 65 * i)
    print mod(product(1, 130 * i) / (half * half), 1000000007)
end
