// Sums every third element, times the one before it, with a `while` that steps.
var sumOf := func(a) is
    var sum := 0.0
    var i := 3
    while i <= len(a) loop
        sum := sum + a[i] * a[i - 1]
        i := i + 3
    end
    return sum
end
var a := [], total := 0.0
for i in 1..3 * 1000 loop a[i] := mod(i, 8) / 4.0 end
for round in 1..150000 loop
    a[3] := mod(round, 4) / 2.0
    total := total + sumOf(a)
end
print total
