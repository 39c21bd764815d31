// Analyses a made-up social network of who follows whom: strongly connected
// components, PageRank, triangles, cores, and communities by label
// propagation. The size is the number of users.
var size := readInt
if size is none then size := 72000 end

var makeRandom := func(seed) => func(n) is
    seed := mod(seed * 69621, 2147483647)
    return mod(seed, n) + 1
end
var pick := makeRandom(77)

var filled := func(n, value) is
    var a := []
    for i in 1..n loop a[i] := value end
    return a
end

var tabulate := func(n, f) is
    var a := []
    for i in 1..n loop a[i] := f(i) end
    return a
end

var push := func(a, x) is a[len(a) + 1] := x end
var pop := func(a) => remove(a, len(a))

var contains := func(a, x) is
    for y in a loop
        if y = x => return true
    end
    return false
end

var largest := func(a) is
    var best := 0
    for x in a loop best := max(best, x) end
    return best
end

// Users mostly follow their neighbours, and otherwise whoever is popular.
var makeGraph := func(n) is
    var follows := tabulate(n, func(_) => [])
    var followers := tabulate(n, func(_) => [])
    var targets := [1], edges := 0
    for u in 1..n loop
        for 1..pick(12) - 1 loop
            var v
            if pick(10) <= 7 then
                v := min(n, (u - 1) / 40 * 40 + pick(44))
            else
                v := targets[pick(len(targets))]
            end
            if v /= u and not contains(follows[u], v) then
                push(follows[u], v)
                push(followers[v], u)
                push(targets, v)
                edges := edges + 1
            end
        end
    end
    return {n := n, edges := edges, follows := follows, followers := followers}
end

// The same graph without directions.
var friendships := func(g) => tabulate(g.n, func(u) is
    var friends := g.follows[u] + []
    for v in g.followers[u] loop
        if not contains(g.follows[u], v) => push(friends, v)
    end
    return friends
end)

// Kosaraju's algorithm, with explicit stacks. Gives the sizes.
var components := func(g) is
    var seen := filled(g.n, false), finished := []
    for root in 1..g.n loop
        if not seen[root] then
            seen[root] := true
            var stack := [{node := root, next := 1}]
            while len(stack) > 0 loop
                var top := stack[len(stack)]
                var v := g.follows[top.node][top.next]
                if v is none then
                    push(finished, pop(stack).node)
                else
                    top.next := top.next + 1
                    if not seen[v] then
                        seen[v] := true
                        push(stack, {node := v, next := 1})
                    end
                end
            end
        end
    end
    var placed := filled(g.n, false), sizes := []
    while len(finished) > 0 loop
        var root := pop(finished)
        if not placed[root] then
            placed[root] := true
            var todo := [root], count := 0
            while len(todo) > 0 loop
                count := count + 1
                for v in g.followers[pop(todo)] loop
                    if not placed[v] then
                        placed[v] := true
                        push(todo, v)
                    end
                end
            end
            push(sizes, count)
        end
    end
    return sizes
end

var pageRank := func(g, rounds) is
    var rank := filled(g.n, 1.0 / g.n)
    for 1..rounds loop
        var next := filled(g.n, 0.0), stranded := 0.0
        for u in 1..g.n loop
            var out := g.follows[u]
            if len(out) = 0 then
                stranded := stranded + rank[u]
            else
                var share := rank[u] / len(out)
                for v in out loop next[v] := next[v] + share end
            end
        end
        rank := tabulate(g.n, func(u) => 0.15 / g.n + 0.85 * (next[u] + stranded / g.n))
    end
    return rank
end

var triangles := func(friends) is
    var mark := filled(len(friends), 0), count := 0
    for u in 1..len(friends) loop
        for v in friends[u] loop mark[v] := u end
        for v in friends[u] loop
            if v > u then
                for w in friends[v] loop
                    if w > v and mark[w] = u => count := count + 1
                end
            end
        end
    end
    return count
end

// Peels off users with fewer than k friends, for ever larger k.
var deepestCore := func(friends) is
    var n := len(friends)
    var degree := tabulate(n, func(u) => len(friends[u]))
    var gone := filled(n, false), left := n, k := 0
    loop
        var before := left, todo := []
        for u in 1..n loop
            if not gone[u] and degree[u] <= k then
                gone[u] := true
                push(todo, u)
            end
        end
        while len(todo) > 0 loop
            left := left - 1
            for v in friends[pop(todo)] loop
                degree[v] := degree[v] - 1
                if not gone[v] and degree[v] <= k then
                    gone[v] := true
                    push(todo, v)
                end
            end
        end
        if left = 0 => return {k := k, members := before}
        k := k + 1
    end
end

// Everyone takes the commonest label among their friends. Gives the sizes.
var communities := func(friends, rounds) is
    var label := tabulate(len(friends), func(u) => u)
    for 1..rounds loop
        for u in 1..len(friends) loop
            var votes := [], best := label[u], most := 0
            for v in friends[u] loop
                var l := label[v]
                if votes[l] is none then votes[l] := 1 else votes[l] := votes[l] + 1 end
                if votes[l] > most or (votes[l] = most and l > best) then
                    most := votes[l]
                    best := l
                end
            end
            label[u] := best
        end
    end
    var sizes := []
    for l in label loop
        if sizes[l] is none then sizes[l] := 1 else sizes[l] := sizes[l] + 1 end
    end
    return sizes
end

var graph := makeGraph(size)
var friends := friendships(graph)
print graph.n, "users,", graph.edges, "follows"

var strong := components(graph)
print len(strong), "strong components, the largest of", largest(strong)

var rank := pageRank(graph, 30)
var ranking := sort(tabulate(size, func(u) => u), func(u, v) => compare(rank[v], rank[u]))
for place in 1..min(3, size) loop
    var u := ranking[place]
    print "user", u, "has rank", round(rank[u] * 100000000), "and", len(graph.followers[u]), "followers"
end

print triangles(friends), "triangles"
var core := deepestCore(friends)
print "the deepest core is", core.k, "with", core.members, "members"
var groups := communities(friends, 6)
print len(groups), "communities, the largest of", largest(groups)
