const rounds = Number(process.argv[2] ?? 300);

const height = (node) => (node === null ? 0 : node.height);

function update(node) {
  node.height = 1 + Math.max(height(node.left), height(node.right));
  return node;
}

function rotateRight(node) {
  const top = node.left;
  node.left = top.right;
  top.right = update(node);
  return update(top);
}

function rotateLeft(node) {
  const top = node.right;
  node.right = top.left;
  top.left = update(node);
  return update(top);
}

const tilt = (node) => height(node.left) - height(node.right);

function balance(node) {
  if (tilt(node) > 1) {
    if (tilt(node.left) < 0) node.left = rotateLeft(node.left);
    return rotateRight(node);
  }
  if (tilt(node) < -1) {
    if (tilt(node.right) > 0) node.right = rotateRight(node.right);
    return rotateLeft(node);
  }
  return update(node);
}

function insert(node, key, value) {
  if (node === null) return { key, value, height: 1, left: null, right: null };
  if (key < node.key) node.left = insert(node.left, key, value);
  else if (key > node.key) node.right = insert(node.right, key, value);
  else node.value = value;
  return balance(node);
}

function takeSmallest(node) {
  if (node.left === null) return { smallest: node, rest: node.right };
  const { smallest, rest } = takeSmallest(node.left);
  node.left = rest;
  return { smallest, rest: balance(node) };
}

function remove(node, key) {
  if (node === null) return null;
  if (key < node.key) {
    node.left = remove(node.left, key);
  } else if (key > node.key) {
    node.right = remove(node.right, key);
  } else {
    if (node.right === null) return node.left;
    const { smallest, rest } = takeSmallest(node.right);
    smallest.left = node.left;
    smallest.right = rest;
    return balance(smallest);
  }
  return balance(node);
}

function find(tree, key) {
  let node = tree;
  while (node !== null) {
    if (key === node.key) return node.value;
    node = key < node.key ? node.left : node.right;
  }
  return null;
}

function visitRange(node, low, high, visit) {
  if (node === null) return;
  if (low < node.key) visitRange(node.left, low, high, visit);
  if (low <= node.key && node.key <= high) visit(node.key, node.value);
  if (node.key < high) visitRange(node.right, low, high, visit);
}

let seed = 99;
function randomKey() {
  seed = (seed * 1021 + 24631) % 1000003;
  return Math.floor(seed / 20);
}

let root = null;
let hits = 0;
let stock = 0;
let worth = 0;
for (let round = 1; round <= rounds; round++) {
  for (let i = 0; i < 600; i++) root = insert(root, randomKey(), { quantity: round, price: 0.25 * round });
  for (let i = 0; i < 500; i++) root = remove(root, randomKey());
  for (let i = 0; i < 1500; i++) {
    const item = find(root, randomKey());
    if (item !== null) {
      hits++;
      stock += item.quantity;
    }
  }
  for (let i = 0; i < 20; i++) {
    const low = randomKey();
    visitRange(root, low, low + 400, (_key, item) => {
      worth += item.price;
    });
  }
}
console.log(`height ${height(root)} hits ${hits} stock ${stock} worth ${Math.floor(worth)}`);
