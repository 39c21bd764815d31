// Arrays grown with `+`, then walked.
var evens := func(limit) is
    var found := []
    for n in 1..limit loop found := found + [2 * n] end
    return found
end
var total := 0
for round in 1..5000 loop
    for n in evens(10000 + round) loop total := total + n end
end
print total
