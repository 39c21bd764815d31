// Reports over a table of orders, in a functional style: map, filter, fold, grouping, sorting and lazy streams.
var months := readInt
if months is none => months := 400

var map := func(items, f) is
    var result := []
    for item in items loop result := result + [f(item)] end
    return result
end

var filter := func(items, keep) is
    var result := []
    for item in items loop
        if keep(item) => result := result + [item]
    end
    return result
end

var fold := func(items, start, combine) is
    var result := start
    for item in items loop result := combine(result, item) end
    return result
end

var sumOf := func(items, f) => fold(items, 0, func(sum, item) => sum + f(item))
var both := func(p, q) => func(x) => p(x) and q(x)

var groupBy := func(items, keyOf) is
    var groups := []
    for item in items loop
        var key := keyOf(item), home
        for group in groups loop
            if group.key = key then
                home := group
                exit
            end
        end
        if home is none then
            groups := groups + [{key := key, items := [item]}]
        else
            home.items := home.items + [item]
        end
    end
    return groups
end

var sortBy := func(items, rank) is
    if len(items) <= 1 => return items
    var pivot := rank(items[(len(items) + 1) / 2])
    return sortBy(filter(items, func(x) => rank(x) < pivot), rank)
        + filter(items, func(x) => rank(x) = pivot)
        + sortBy(filter(items, func(x) => rank(x) > pivot), rank)
end

// A stream is a head and a function that gives the rest.
var iterate := func(x, step) => {head := x, rest := func => iterate(step(x), step)}
var mapStream := func(stream, f) => {head := f(stream.head), rest := func => mapStream(stream.rest(), f)}
var take := func(stream, n) is
    var result := []
    for 1..n loop
        result := result + [stream.head]
        stream := stream.rest()
    end
    return result
end

var mod := func(a, b) => a - a / b * b
var regions := ["north", "south", "east", "west", "centre"]
var products := [
    {name := "pen", price := 2}, {name := "notebook", price := 4.5}, {name := "lamp", price := 19.99},
    {name := "chair", price := 85}, {name := "desk", price := 240}, {name := "stapler", price := 7.25},
    {name := "monitor", price := 179.9},
]

var orderFrom := func(n) => {
    region := regions[1 + mod(n, 5)],
    product := products[1 + mod(n / 5, 7)],
    quantity := 1 + mod(n / 35, 12),
    customer := mod(n / 420, 40),
    paid := mod(n / 16800, 10) > 0
}

var amount := func(order) is
    var gross := order.product.price * order.quantity
    if order.quantity >= 10 => return gross * 0.9
    return gross
end

var summarise := func(group) => {key := group.key, orders := len(group.items), total := sumOf(group.items, amount)}
var ranking := func(orders, keyOf) => sortBy(map(groupBy(orders, keyOf), summarise), func(row) => -row.total)

var revenue := 0, medians := 0, loyal := 0, table
for month in 1..months loop
    var orders := take(mapStream(iterate(month, func(n) => mod(n * 1021 + 24631, 1000003)), orderFrom), 2000)
    var paid := filter(orders, func(order) => order.paid)
    var bulky := filter(orders, both(func(order) => order.quantity > 6, func(order) => order.region /= "centre"))
    revenue := revenue + sumOf(paid, amount)
    medians := medians + amount(sortBy(bulky, amount)[len(bulky) / 2])
    loyal := loyal + ranking(paid, func(order) => order.customer)[1].orders
    table := ranking(paid, func(order) => order.region) + ranking(bulky, func(order) => order.product.name)
end
for row in table loop print row.key, row.orders, floor(row.total) end
print floor(revenue), floor(medians), loyal
