const rounds = Number(process.argv[2] ?? 200);

const SYMBOLS = 32;
let seed = 31;
function random(n) {
  seed = (seed * 1021 + 24631) % 1000003;
  return Math.floor((seed * n) / 1000003);
}

function makeData(size) {
  const data = [];
  while (data.length < size) {
    if (data.length > 50 && random(4) === 0) {
      const back = 1 + random(50);
      for (let i = 0; i < 6; i++) data.push(data[data.length - back]);
    } else {
      data.push(random(1 + random(SYMBOLS)));
    }
  }
  return data;
}

function lzwEncode(data) {
  const root = { code: -1, children: [] };
  for (let s = 0; s < SYMBOLS; s++) root.children[s] = { code: s, children: [] };
  const codes = [];
  let nextCode = SYMBOLS;
  let node = root;
  for (const symbol of data) {
    if (node.children[symbol] === undefined) {
      codes.push(node.code);
      node.children[symbol] = { code: nextCode++, children: [] };
      node = root;
    }
    node = node.children[symbol];
  }
  codes.push(node.code);
  return codes;
}

function lzwDecode(codes) {
  const phrases = Array.from({ length: SYMBOLS }, (_, s) => [s]);
  const data = [];
  let previous = null;
  for (const code of codes) {
    const phrase = phrases[code] ?? [...previous, previous[0]];
    if (previous !== null) phrases.push([...previous, phrase[0]]);
    for (const symbol of phrase) data.push(symbol);
    previous = phrase;
  }
  return data;
}

function takeLightest(forest) {
  let best = 0;
  for (let i = 1; i < forest.length; i++) if (forest[i].weight < forest[best].weight) best = i;
  const tree = forest[best];
  forest[best] = forest.at(-1);
  forest.pop();
  return tree;
}

function buildTree(data) {
  const forest = Array.from({ length: SYMBOLS }, (_, symbol) => ({ weight: 0, symbol, zero: null, one: null }));
  for (const symbol of data) forest[symbol].weight++;
  while (forest.length > 1) {
    const a = takeLightest(forest);
    const b = takeLightest(forest);
    forest.push({ weight: a.weight + b.weight, symbol: null, zero: a, one: b });
  }
  return forest[0];
}

function collectCodes(tree, prefix, table) {
  if (tree.symbol !== null) {
    table[tree.symbol] = prefix;
  } else {
    collectCodes(tree.zero, [...prefix, false], table);
    collectCodes(tree.one, [...prefix, true], table);
  }
}

function huffmanEncode(tree, data) {
  const table = [];
  const bits = [];
  collectCodes(tree, [], table);
  for (const symbol of data) for (const bit of table[symbol]) bits.push(bit);
  return bits;
}

function huffmanDecode(tree, bits) {
  const data = [];
  let node = tree;
  for (const bit of bits) {
    node = bit ? node.one : node.zero;
    if (node.symbol !== null) {
      data.push(node.symbol);
      node = tree;
    }
  }
  return data;
}

const same = (a, b) => a.length === b.length && a.every((x, i) => x === b[i]);

let codeCount = 0;
let bitCount = 0;
let intact = true;
for (let round = 0; round < rounds; round++) {
  const data = makeData(8000);
  const codes = lzwEncode(data);
  const tree = buildTree(data);
  const bits = huffmanEncode(tree, data);
  codeCount += codes.length;
  bitCount += bits.length;
  intact = intact && same(data, lzwDecode(codes)) && same(data, huffmanDecode(tree, bits));
}
console.log(`${codeCount} codes, ${bitCount} bits, intact: ${intact}`);
