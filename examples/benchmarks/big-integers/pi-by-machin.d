// Needs --bigint. 40,000 digits of pi by Machin's formula: long numbers, divided by short ones.
var arctangent := func(x, unit) is
    var power := unit / x, sum := 0, k := 1
    while power > 0 loop
        sum := sum + power / k
        power := power / (x * x)
        sum := sum - power / (k + 2)
        power := power / (x * x)
        k := k + 4
    end
    return sum
end
var unit := pow(10, 40000)
print 16 * arctangent(5, unit) - 4 * arctangent(239, unit)
