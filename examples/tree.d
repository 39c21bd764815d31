// A binary search tree of tuples.

var insert := func(tree, key) is
    if tree is none => return {key := key, left := none, right := none}
    if key < tree.key => tree.left := insert(tree.left, key)
    if key > tree.key => tree.right := insert(tree.right, key)
    return tree
end

var inOrder := func(tree) is
    if tree is none => return []
    return inOrder(tree.left) + [tree.key] + inOrder(tree.right)
end

// The root is at the left margin, and greater keys are above.
var draw := func(tree, margin) is
    if tree is none => return
    draw(tree.right, margin + "    ")
    print margin + str(tree.key)
    draw(tree.left, margin + "    ")
end

var root
for key in [50, 20, 80, 10, 30, 70, 90, 25, 30] loop
    root := insert(root, key)
end
draw(root, "")
print inOrder(root)
