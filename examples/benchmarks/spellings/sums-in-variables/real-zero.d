// Keeps sums of reals in variables, from `0.0`.
var spread := func(samples) is
    var sum := 0.0, squares := 0.0, previous := 0.0, change := 0.0
    for x in samples loop
        sum := sum + x
        squares := squares + x * x
        change := change + (x - previous) * (x - previous)
        previous := x
    end
    return squares - sum * sum / len(samples) + change
end
var samples := [], total := 0.0
for i in 1..200 loop samples[i] := mod(i * 37, 101) / 8.0 end
for round in 1..500000 loop
    samples[1] := round / 1024.0
    total := total + spread(samples)
end
print fixed(total, 1)
