// Sums every third element, times the one before it, with a `for` and a product.
var sumOf := func(a) is
    var sum := 0.0
    for k in 1..len(a) / 3 loop sum := sum + a[3 * k] * a[3 * k - 1] end
    return sum
end
var a := [], total := 0.0
for i in 1..3 * 1000 loop a[i] := mod(i, 8) / 4.0 end
for round in 1..150000 loop
    a[3] := mod(round, 4) / 2.0
    total := total + sumOf(a)
end
print total
