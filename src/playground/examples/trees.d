// Many trees, of which only a few are kept.
// Press Compare to see the heap grow with the live data.

var tree := func(depth) is
    if depth = 0 => return none
    return {left := tree(depth - 1), right := tree(depth - 1)}
end

var size := func(node) is
    if node is none => return 0
    return 1 + size(node.left) + size(node.right)
end

var forest := []
for round in 1..60 loop
    var nodes := 0
    for 1..100 loop
        nodes := nodes + size(tree(9))
    end
    forest[round] := tree(9)
    if mod(round, 20) = 0 => print len(forest), "kept;", nodes, "nodes just dropped"
end
print size(forest[1]), "nodes in the oldest"
