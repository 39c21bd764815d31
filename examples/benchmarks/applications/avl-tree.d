// A balanced search tree as an ordered map, under a mix of insertions, deletions, look-ups and range queries.
var rounds := readInt
if rounds is none => rounds := 300

var height := func(node) is
    if node is none => return 0
    return node.height
end

var max := func(a, b) is
    if a > b then return a else return b end
end

var update := func(node) is
    node.height := 1 + max(height(node.left), height(node.right))
    return node
end

var rotateRight := func(node) is
    var top := node.left
    node.left := top.right
    top.right := update(node)
    return update(top)
end

var rotateLeft := func(node) is
    var top := node.right
    node.right := top.left
    top.left := update(node)
    return update(top)
end

var tilt := func(node) => height(node.left) - height(node.right)

var balance := func(node) is
    if tilt(node) > 1 then
        if tilt(node.left) < 0 => node.left := rotateLeft(node.left)
        return rotateRight(node)
    end
    if tilt(node) < -1 then
        if tilt(node.right) > 0 => node.right := rotateRight(node.right)
        return rotateLeft(node)
    end
    return update(node)
end

var insert := func(node, key, value) is
    if node is none => return {key := key, value := value, height := 1, left := none, right := none}
    if key < node.key => node.left := insert(node.left, key, value)
    if key > node.key => node.right := insert(node.right, key, value)
    if key = node.key => node.value := value
    return balance(node)
end

// Gives the smallest node, and the tree without it.
var takeSmallest := func(node) is
    if node.left is none => return {node, node.right}
    var taken := takeSmallest(node.left)
    node.left := taken.2
    return {taken.1, balance(node)}
end

var delete := func(node, key) is
    if node is none => return none
    if key < node.key then
        node.left := delete(node.left, key)
    else
        if key > node.key then
            node.right := delete(node.right, key)
        else
            if node.right is none => return node.left
            var taken := takeSmallest(node.right)
            var successor := taken.1
            successor.left := node.left
            successor.right := taken.2
            return balance(successor)
        end
    end
    return balance(node)
end

var find := func(node, key) is
    while not (node is none) loop
        if key = node.key => return node.value
        if key < node.key then node := node.left else node := node.right end
    end
    return none
end

var visitRange := func(node, low, high, visit) is
    if node is none => return
    if low < node.key => visitRange(node.left, low, high, visit)
    if low <= node.key and node.key <= high => visit(node.key, node.value)
    if node.key < high => visitRange(node.right, low, high, visit)
end

var seed := 99
var randomKey := func is
    seed := seed * 1021 + 24631
    seed := seed - seed / 1000003 * 1000003
    return seed / 20
end

var root
var hits := 0, stock := 0, worth := 0
for round in 1..rounds loop
    for 1..600 loop root := insert(root, randomKey(), {quantity := round, price := 0.25 * round}) end
    for 1..500 loop root := delete(root, randomKey()) end
    for 1..1500 loop
        var item := find(root, randomKey())
        if not (item is none) then
            hits := hits + 1
            stock := stock + item.quantity
        end
    end
    for 1..20 loop
        var low := randomKey()
        visitRange(root, low, low + 400, func(_key, item) is worth := worth + item.price end)
    end
end
print "height", height(root), "hits", hits, "stock", stock, "worth", floor(worth)
