// Needs --bigint. Factorials of up to 48,000 digits, one factor at a time.
var factorial := func(n) is
    var product := 1
    for i in 2..n loop product := product * i end
    return product
end
for i in 1..20 loop print factorial(650 * i) end
