// A road map: shortest routes with a binary heap, fewest hops with a queue, and a spanning tree with union-find.
var rounds := readInt
if rounds is none => rounds := 200

var seed := 7
var random := func(n) is
    seed := seed * 48271
    seed := seed - seed / 2147483647 * 2147483647
    return seed - seed / n * n + 1
end

var side := 50
var count := side * side
var towns := [], roads := []
for i in 1..count loop towns[i] := {id := i, edges := []} end

var connect := func(a, b, length) is
    towns[a].edges := towns[a].edges + [{to := b, length := length}]
    towns[b].edges := towns[b].edges + [{to := a, length := length}]
    roads := roads + [{from := a, to := b, length := length}]
end
for row in 0..side - 1 loop
    for column in 1..side loop
        var here := row * side + column
        if column < side => connect(here, here + 1, random(90))
        if row < side - 1 => connect(here, here + side, random(90))
    end
end
for 1..100 loop connect(random(count), random(count), 200 + random(300)) end

var newHeap := func => {items := [], size := 0}
var push := func(heap, item) is
    heap.size := heap.size + 1
    var i := heap.size
    while i > 1 and heap.items[i / 2].priority > item.priority loop
        heap.items[i] := heap.items[i / 2]
        i := i / 2
    end
    heap.items[i] := item
end
var pop := func(heap) is
    var items := heap.items
    var first := items[1]
    var last := remove(items, heap.size)
    heap.size := heap.size - 1
    if heap.size = 0 => return first
    var i := 1
    while 2 * i <= heap.size loop
        var child := 2 * i
        if child < heap.size and items[child + 1].priority < items[child].priority => child := child + 1
        if items[child].priority >= last.priority => exit
        items[i] := items[child]
        i := child
    end
    items[i] := last
    return first
end

var shortest := func(start) is
    var distance := []
    for i in 1..count loop distance[i] := 1000000000 end
    distance[start] := 0
    var heap := newHeap()
    push(heap, {priority := 0, value := start})
    while heap.size > 0 loop
        var nearest := pop(heap)
        if nearest.priority = distance[nearest.value] then
            for edge in towns[nearest.value].edges loop
                var through := nearest.priority + edge.length
                if through < distance[edge.to] then
                    distance[edge.to] := through
                    push(heap, {priority := through, value := edge.to})
                end
            end
        end
    end
    return distance
end

var mostHops := func(start) is
    var hops := [], queue := [start], head := 1
    hops[start] := 0
    while head <= len(queue) loop
        var town := towns[queue[head]]
        head := head + 1
        for edge in town.edges loop
            if hops[edge.to] is none then
                hops[edge.to] := hops[town.id] + 1
                queue := queue + [edge.to]
            end
        end
    end
    return hops[queue[len(queue)]]
end

var spanningLength := func is
    var parent := []
    for i in 1..count loop parent[i] := i end
    var find := func(x) is
        if parent[x] /= x => parent[x] := find(parent[x])
        return parent[x]
    end
    var heap := newHeap(), total := 0
    for i in 1..len(roads) loop push(heap, {priority := roads[i].length, value := i}) end
    while heap.size > 0 loop
        var road := roads[pop(heap).value]
        var a := find(road.from), b := find(road.to)
        if a /= b then
            parent[a] := b
            total := total + road.length
        end
    end
    return total
end

var distances := 0, hops := 0, spanning := 0
for 1..rounds loop
    var start := random(count)
    for d in shortest(start) loop distances := distances + d end
    hops := hops + mostHops(start)
    spanning := spanning + spanningLength()
    connect(start, random(count), 100 + random(100))
end
print distances, hops, spanning
