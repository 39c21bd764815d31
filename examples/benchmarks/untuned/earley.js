// An Earley parser for an ambiguous grammar of English, which it reads from
// text. It makes up sentences, garbles some, parses them all, counts their
// readings and builds a tree for each. The size is the number of sentences.
const size = Number(process.argv[2] ?? 13000);

const GRAMMAR = `
    Top -> S
    S -> NP VP | NP VP | S Conj S
    NP -> Det Nom | Name | Det Nom | NP PP | NP Conj NP
    Nom -> Noun | Adj Nom | Noun | Noun Rel
    Rel -> that VP
    VP -> Verb NP | Verb | VP PP | Verb NP | Adv VP
    PP -> Prep NP
    Det -> the | a | every | that
    Noun -> dog | telescope | park | duck | saw | student | hill | fish
    Name -> Ada | Boris | Chen
    Adj -> old | red | curious | fast
    Verb -> saw | chased | likes | duck | fish | painted
    Adv -> often | never | fast
    Prep -> with | in | on | near
    Conj -> and | or
`;

let seed = 1066;
function roll(n) {
  seed = (seed * 39373) % 2147483647;
  return seed % n;
}

const wordsOf = (text) => text.split(" ").filter((w) => w !== "");

// `choices` repeats an alternative as often as the text does, to make it
// likelier in a sentence. `rules` has each once, for the parser.
function readGrammar(text) {
  const symbols = new Map(),
    known = new Map();
  for (const line of text.split("\n")) {
    if (line.trim() === "") continue;
    const [left, right] = line.split("->");
    const head = left.trim();
    const entry = { rules: [], choices: [] };
    for (const alternative of right.split("|")) {
      const name = `${head}:${alternative.trim()}`;
      if (!known.has(name)) {
        const rule = { id: known.size, head, body: wordsOf(alternative) };
        known.set(name, rule);
        entry.rules.push(rule);
      }
      entry.choices.push(known.get(name));
    }
    symbols.set(head, entry);
  }
  console.log(`${known.size} rules for ${symbols.size} symbols`);
  return symbols;
}

const grammar = readGrammar(GRAMMAR);

// Deep down, phrases take their first alternative, so that sentences end.
function generate(symbol, depth) {
  if (!grammar.has(symbol)) return [symbol];
  const { choices } = grammar.get(symbol);
  let rule = choices[roll(choices.length)];
  if (depth > 5 && grammar.has(rule.body[0])) rule = choices[0];
  const words = [];
  for (const part of rule.body) words.push(...generate(part, depth + 1));
  return words;
}

let itemsMade = 0;

const newColumn = () => ({ items: [], index: new Map(), waiting: new Map() });

// An item is a rule with `dot` symbols matched since column `origin`. Each of
// its links is one way to get there: the item before, and a word or an item.
function addItem(column, rule, dot, origin, link) {
  const key = (origin * 100 + rule.id) * 4 + dot;
  let item = column.index.get(key);
  if (item === undefined) {
    item = { rule, dot, origin, links: [], readings: null };
    column.index.set(key, item);
    column.items.push(item);
    itemsMade++;
  }
  if (link !== null) item.links.push(link);
}

function complete(chart, column, item) {
  const parents = chart[item.origin].waiting.get(item.rule.head);
  if (parents === undefined) return;
  for (const parent of parents) {
    addItem(column, parent.rule, parent.dot + 1, parent.origin, { before: parent, child: item });
  }
}

function predict(column, position, item, symbol) {
  if (column.waiting.has(symbol)) {
    column.waiting.get(symbol).push(item);
  } else {
    column.waiting.set(symbol, [item]);
    for (const rule of grammar.get(symbol).rules) addItem(column, rule, 0, position, null);
  }
}

// Gives the finished item, or else the number of the word where it got stuck.
function parse(words) {
  const chart = [newColumn()];
  addItem(chart[0], grammar.get("Top").rules[0], 0, 0, null);
  for (let position = 0; position <= words.length; position++) {
    const column = chart[position],
      following = newColumn();
    if (column.items.length === 0) return position;
    chart.push(following);
    for (let i = 0; i < column.items.length; i++) {
      const item = column.items[i];
      if (item.dot === item.rule.body.length) {
        complete(chart, column, item);
        continue;
      }
      const symbol = item.rule.body[item.dot];
      if (grammar.has(symbol)) {
        predict(column, position, item, symbol);
      } else if (position < words.length && words[position] === symbol) {
        addItem(following, item.rule, item.dot + 1, item.origin, { before: item, child: symbol });
      }
    }
  }
  return chart[words.length].items.find((item) => item.rule.head === "Top" && item.dot === 1) ?? words.length + 1;
}

const MANY = 1000000;

function readings(node) {
  if (typeof node === "string" || node.dot === 0) return 1;
  if (node.readings === null) {
    let total = 0;
    for (const { before, child } of node.links) total = Math.min(MANY, total + readings(before) * readings(child));
    node.readings = total;
  }
  return node.readings;
}

// The first reading. A tree is a word, or a label with children.
function treeOf(node) {
  if (typeof node === "string") return node;
  const children = [];
  for (let item = node; item.dot > 0; item = item.links[0].before) children.unshift(treeOf(item.links[0].child));
  return { label: node.rule.head, children };
}

function height(tree) {
  if (typeof tree === "string") return 0;
  let tallest = 0;
  for (const child of tree.children) tallest = Math.max(tallest, height(child));
  return tallest + 1;
}

function bracket(tree) {
  if (typeof tree === "string") return tree;
  if (tree.children.length === 1) return bracket(tree.children[0]);
  return `(${tree.label} ${tree.children.map(bracket).join(" ")})`;
}

let wordCount = 0,
  accepted = 0,
  rejected = 0,
  stuckSum = 0;
let ambiguous = 0,
  allReadings = 0,
  tallest = 0;
let example = "none",
  exampleReadings = 0;

for (let n = 1; n <= size; n++) {
  const words = generate("Top", 0);
  if (n % 4 === 0) {
    const i = roll(words.length),
      j = roll(words.length);
    [words[i], words[j]] = [words[j], words[i]];
  }
  wordCount += words.length;
  const result = parse(words);
  if (typeof result === "number") {
    rejected++;
    stuckSum += result;
  } else {
    accepted++;
    const count = readings(result),
      tree = treeOf(result);
    allReadings += count;
    if (count > 1) ambiguous++;
    tallest = Math.max(tallest, height(tree));
    if (words.length <= 12 && count > exampleReadings) {
      exampleReadings = count;
      example = bracket(tree);
    }
  }
}

console.log(`${wordCount} words, ${itemsMade} items`);
console.log(`${accepted} accepted, ${ambiguous} of them ambiguous, ${allReadings} readings, tallest tree ${tallest}`);
console.log(`${rejected} rejected after ${stuckSum} words in all`);
console.log(`${exampleReadings} readings: ${example}`);
