// A search tree that lives long, and copies a path at each insertion.
var insert := func(node, key) is
    if node is none => return {key := key, left := none, right := none}
    if key < node.key => return {key := node.key, left := insert(node.left, key), right := node.right}
    return {key := node.key, left := node.left, right := insert(node.right, key)}
end
var height := func(node) is
    if node is none => return 0
    var left := height(node.left), right := height(node.right)
    if left > right => return left + 1
    return right + 1
end
var root, seed := 7
for 1..400000 loop
    seed := seed * 16807
    seed := seed - seed / 2147483647 * 2147483647
    root := insert(root, seed)
end
print height(root)
