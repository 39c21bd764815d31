function insert(node, key) {
  if (node === null) return { key, left: null, right: null };
  if (key < node.key) return { key: node.key, left: insert(node.left, key), right: node.right };
  return { key: node.key, left: node.left, right: insert(node.right, key) };
}
function height(node) {
  return node === null ? 0 : Math.max(height(node.left), height(node.right)) + 1;
}
let root = null;
let seed = 7;
for (let i = 0; i < 400000; i++) {
  seed = (seed * 16807) % 2147483647;
  root = insert(root, seed);
}
console.log(height(root));
