// Trees that die young.
var grow := func(depth) is
    if depth = 0 => return {left := none, right := none}
    return {left := grow(depth - 1), right := grow(depth - 1)}
end
var size := func(tree) is
    if tree.left is none => return 1
    return 1 + size(tree.left) + size(tree.right)
end
var total := 0
for 1..4000 loop total := total + size(grow(12)) end
print total
