const rounds = Number(process.argv[2] ?? 300);

let seed = 2024;
function random(n) {
  seed = (seed * 16807) % 2147483647;
  return seed % n;
}

const names = ["id", "title", "author", "tags", "price", "in stock", "notes", 'a "quoted" word'];

function makeValue(depth) {
  let choice = random(10);
  if (depth > 0 && choice < 4) {
    const items = [];
    for (let left = 2 + random(4); left > 0; left--) items.push(makeValue(depth - 1));
    return { kind: "array", items };
  }
  if (depth > 0 && choice < 7) {
    const members = [];
    const count = 2 + random(4);
    for (let i = 0; i < count; i++) members.push({ key: names[i], value: makeValue(depth - 1) });
    return { kind: "object", members };
  }
  choice = random(8);
  if (choice < 3) return { kind: "number", value: random(200000) - 1000 };
  if (choice < 6) return { kind: "string", value: names[random(8)] };
  if (choice === 6) return { kind: "bool", value: random(2) === 0 };
  return { kind: "null" };
}

function quote(s) {
  let result = '"';
  for (let i = 0; i < s.length; i++) {
    const c = s[i];
    if (c === '"' || c === "\\") result += "\\";
    result += c;
  }
  return `${result}"`;
}

function write(node) {
  if (node.kind === "null") return "null";
  if (node.kind === "string") return quote(node.value);
  if (node.kind === "number" || node.kind === "bool") return String(node.value);
  let text = "";
  if (node.kind === "array") {
    for (const item of node.items) {
      if (text !== "") text += ", ";
      text += write(item);
    }
    return `[${text}]`;
  }
  for (const member of node.members) {
    if (text !== "") text += ", ";
    text += `${quote(member.key)}: ${write(member.value)}`;
  }
  return `{${text}}`;
}

const digitValue = (c) => "0123456789".indexOf(c);

function parse(text) {
  let position = 0;
  const peek = () => text[position];
  function skipBlanks() {
    while (peek() === " " || peek() === "\n") position++;
  }
  function accept(c) {
    skipBlanks();
    if (peek() !== c) return false;
    position++;
    return true;
  }
  function acceptWord(word) {
    if (!text.startsWith(word, position)) return false;
    position += word.length;
    return true;
  }
  function parseString() {
    let result = "";
    while (peek() !== '"') {
      if (peek() === "\\") position++;
      result += peek();
      position++;
    }
    position++;
    return result;
  }
  function parseNumber() {
    const sign = accept("-") ? -1 : 1;
    let value = 0;
    for (;;) {
      const digit = digitValue(peek());
      if (digit < 0) break;
      value = value * 10 + digit;
      position++;
    }
    return sign * value;
  }
  function parseValue() {
    if (accept("[")) {
      const items = [];
      while (!accept("]")) {
        items.push(parseValue());
        accept(",");
      }
      return { kind: "array", items };
    }
    if (accept("{")) {
      const members = [];
      while (accept('"')) {
        const key = parseString();
        accept(":");
        members.push({ key, value: parseValue() });
        accept(",");
      }
      accept("}");
      return { kind: "object", members };
    }
    if (accept('"')) return { kind: "string", value: parseString() };
    if (acceptWord("true")) return { kind: "bool", value: true };
    if (acceptWord("false")) return { kind: "bool", value: false };
    if (acceptWord("null")) return { kind: "null" };
    return { kind: "number", value: parseNumber() };
  }
  return parseValue();
}

function measure(node, totals) {
  totals.nodes++;
  if (node.kind === "number") totals.sum += node.value;
  if (node.kind === "string") totals.letters += node.value.length;
  if (node.kind === "array") for (const item of node.items) measure(item, totals);
  if (node.kind === "object") for (const member of node.members) measure(member.value, totals);
}

const records = [];
for (let i = 0; i < 30; i++) records.push(makeValue(4));
let document = { kind: "array", items: records };
const totals = { nodes: 0, sum: 0, letters: 0 };
let text;
for (let round = 0; round < rounds; round++) {
  text = write(document);
  document = parse(text);
  measure(document, totals);
}
console.log(`${text.length} ${text.slice(0, 70)}`);
console.log(`${totals.nodes} ${totals.sum} ${totals.letters}`);
