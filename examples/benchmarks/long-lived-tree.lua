local function insert(node, key)
  if not node then return {key = key} end
  if key < node.key then return {key = node.key, left = insert(node.left, key), right = node.right} end
  return {key = node.key, left = node.left, right = insert(node.right, key)}
end
local function height(node)
  if not node then return 0 end
  return math.max(height(node.left), height(node.right)) + 1
end
local root, seed = nil, 7
for _ = 1, 400000 do
  seed = seed * 16807 % 2147483647
  root = insert(root, seed)
end
print(height(root))
