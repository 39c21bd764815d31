// A spelling checker: a hash table of words, and a BK-tree for suggestions.
const size = Number(process.argv[2] ?? 6000);

let seed = 777;
function rand(n) {
  seed = (seed * 48271) % 2147483647;
  return seed % n;
}
const pick = (items) => items[rand(items.length)];

function hash(word) {
  let sum = 0;
  for (let i = 0; i < word.length; i++) sum = (sum * 31 + word.charCodeAt(i)) % 1000000007;
  return sum + 1;
}

let comparisons = 0;
function distance(a, b) {
  comparisons++;
  let previous = [];
  for (let j = 0; j <= b.length; j++) previous.push(j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const cost = a[i] === b[j] ? 0 : 1;
      row.push(Math.min(row[j] + 1, previous[j + 1] + 1, previous[j] + cost));
    }
    previous = row;
  }
  return previous[b.length];
}

class BKTree {
  constructor(entry) {
    this.entry = entry;
    this.children = new Map();
  }
  add(entry) {
    const d = distance(entry.word, this.entry.word);
    const child = this.children.get(d);
    if (child) child.add(entry);
    else this.children.set(d, new BKTree(entry));
  }
  within(word, limit) {
    const found = [];
    const stack = [this];
    while (stack.length > 0) {
      const node = stack.pop();
      const d = distance(word, node.entry.word);
      if (d <= limit) found.push({ entry: node.entry, distance: d });
      for (let k = Math.max(1, d - limit); k <= d + limit; k++) {
        const child = node.children.get(k);
        if (child) stack.push(child);
      }
    }
    return found;
  }
}

const onsets = "b c d f g h l m n p r s t v w st tr ch sh pl".split(" ");
const vowels = "a e i o u ea ou".split(" ");
const endings = ["", "", "", "s", "ed", "ing", "er", "ly"];

const dictionary = new Map(),
  entries = [];
while (entries.length < 4000) {
  let word = "";
  for (let n = 1 + rand(3); n > 0; n--) word += pick(onsets) + pick(vowels);
  word += pick(endings);
  if (!dictionary.has(word)) {
    const entry = { word, rank: entries.length + 1 };
    dictionary.set(word, entry);
    entries.push(entry);
  }
}
const tree = new BKTree(entries[0]);
for (const entry of entries.slice(1)) tree.add(entry);

function misspell(word) {
  const at = rand(word.length);
  const before = word.slice(0, at),
    after = word.slice(at + 1);
  const letter = String.fromCharCode(97 + rand(26));
  switch (rand(4)) {
    case 0:
      return before + after;
    case 1:
      return before + letter + after;
    case 2:
      return before + letter + word.slice(at);
    default:
      return before + after.slice(0, 1) + word[at] + after.slice(1);
  }
}

function makeSentence() {
  const words = [];
  for (let n = 5 + rand(10); n > 0; n--) {
    let word = entries[rand(rand(entries.length) + 1)].word;
    if (rand(40) === 0) word = misspell(word);
    if (rand(8) === 0) word += ",";
    words.push(word);
  }
  const text = words.join(" ");
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

const wordsOf = (text) => text.toLowerCase().match(/[a-z]+/g) ?? [];

function suggest(word) {
  let found = tree.within(word, 1);
  if (found.length === 0) found = tree.within(word, 2);
  if (found.length === 0) return "?";
  return found.sort((a, b) => a.entry.rank - b.entry.rank)[0].entry.word;
}

const sentences = Array.from({ length: size }, makeSentence);
const typos = new Map();
let total = 0,
  wrong = 0,
  checksum = 0;
for (const word of wordsOf(sentences.join(" "))) {
  total++;
  if (dictionary.has(word)) continue;
  wrong++;
  let typo = typos.get(word);
  if (!typo) {
    typo = { word, fix: suggest(word), count: 0 };
    typos.set(word, typo);
  }
  typo.count++;
  checksum = (checksum * 31 + hash(typo.fix)) % 1000000007;
}

console.log(`words ${total} misspelt ${wrong} different ${typos.size}`);
console.log(`comparisons ${comparisons} checksum ${checksum}`);
const ranked = [...typos.values()].sort((a, b) => b.count - a.count || (a.word < b.word ? -1 : 1));
for (const { word, fix, count } of ranked.slice(0, 15)) console.log(`${word} -> ${fix} ${count}`);
