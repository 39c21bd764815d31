// Trees of growing depth, of which only the latest stays alive.
// Press Compare to see the heap grow in steps.

var tree := func(depth) is
    if depth = 0 => return none
    return {left := tree(depth - 1), right := tree(depth - 1)}
end

var size := func(node) is
    if node is none => return 0
    return 1 + size(node.left) + size(node.right)
end

var latest
for depth in 12..16 loop
    for 1..12 loop
        latest := tree(depth)
    end
    print "depth", depth, "has", size(latest), "nodes"
end
