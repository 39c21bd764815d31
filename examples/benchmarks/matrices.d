// Two-dimensional arrays.
var make := func(n, shift) is
    var rows := []
    for i in 1..n loop
        rows[i] := []
        for j in 1..n loop rows[i][j] := i - j + shift end
    end
    return rows
end
var multiply := func(a, b, n) is
    var product := []
    for i in 1..n loop
        product[i] := []
        for j in 1..n loop
            var sum := 0
            for k in 1..n loop sum := sum + a[i][k] * b[k][j] end
            product[i][j] := sum
        end
    end
    return product
end
var n := 200, trace := 0
for round in 1..30 loop
    var c := multiply(make(n, round), make(n, 2), n)
    for i in 1..n loop trace := trace + c[i][i] end
end
print trace
