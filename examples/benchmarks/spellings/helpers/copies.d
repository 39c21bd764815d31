// Maps and folds integers, reals and tuples, with a `map` and a `fold` for each.
var mapCounts := func(items, change) is
    var result := []
    for item in items loop result := result + [change(item)] end
    return result
end
var foldCounts := func(items, start, combine) is
    var result := start
    for item in items loop result := combine(result, item) end
    return result
end
var mapPrices := func(items, change) is
    var result := []
    for item in items loop result := result + [change(item)] end
    return result
end
var foldPrices := func(items, start, combine) is
    var result := start
    for item in items loop result := combine(result, item) end
    return result
end
var mapPoints := func(items, change) is
    var result := []
    for item in items loop result := result + [change(item)] end
    return result
end
var foldPoints := func(items, start, combine) is
    var result := start
    for item in items loop result := combine(result, item) end
    return result
end
var counts := [], prices := [], points := [], total := 0, cost := 0.0
for i in 1..300 loop
    counts[i] := mod(i * 37, 101)
    prices[i] := i / 4.0
    points[i] := {x := i, y := mod(i, 7)}
end
for round in 1..40000 loop
    total := total + foldCounts(mapCounts(counts, func(n) => n + round), 0, func(sum, n) => sum + n)
    cost := cost + foldPrices(mapPrices(prices, func(price) => price * 0.5), 0.0, func(sum, price) => sum + price)
    total := total + foldPoints(mapPoints(points, func(p) => {x := p.y, y := p.x}), 0, func(sum, p) => sum + p.x)
end
print total, cost
