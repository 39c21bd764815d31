const rounds = Number(process.argv[2] ?? 200);

const source = `
(do
  (def fib (fn n (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))
  (def mod (fn a (fn b (- a (* (/ a b) b)))))
  (def steps (fn n (do
    (def count 0)
    (while (< 1 n) (do
      (set n (if (= ((mod n) 2) 0) (/ n 2) (+ (* 3 n) 1)))
      (set count (+ count 1))))
    count)))
  (def total (fib 16))
  (def i start)
  (while (< i (+ start 50)) (do
    (set total (+ total (steps i)))
    (set i (+ i 1))))
  total)`;

function tokenize(text) {
  const tokens = [];
  let word = "";
  for (const c of text) {
    if (c === "(" || c === ")" || c === " " || c === "\n") {
      if (word !== "") tokens.push(word);
      word = "";
      if (c === "(" || c === ")") tokens.push(c);
    } else {
      word += c;
    }
  }
  return tokens;
}

let tokens;
let cursor;
const next = () => tokens[cursor++];

function parseForm() {
  const head = tokens[cursor];
  if (["+", "-", "*", "/", "<", "="].includes(head))
    return { tag: "binary", op: next(), left: parse(), right: parse() };
  if (head === "def" || head === "set")
    return { tag: head === "def" ? "def" : "set", name: nameAfter(), value: parse() };
  if (head === "fn") return { tag: "fn", parameter: nameAfter(), body: parse() };
  if (head === "if" || head === "while" || head === "do") next();
  if (head === "if") return { tag: "if", test: parse(), yes: parse(), no: parse() };
  if (head === "while") return { tag: "while", test: parse(), body: parse() };
  if (head === "do") {
    const steps = [];
    while (tokens[cursor] !== ")") steps.push(parse());
    return { tag: "do", steps };
  }
  return { tag: "call", callee: parse(), argument: parse() };
}

function nameAfter() {
  next();
  return next();
}

function parse() {
  const token = next();
  if (token === "(") {
    const form = parseForm();
    next();
    return form;
  }
  const number = Number(token);
  return Number.isNaN(number) ? { tag: "name", name: token } : { tag: "number", value: number };
}

function define(scope, name, value) {
  scope.first = { name, value, next: scope.first };
}

function lookUp(innermost, name) {
  for (let scope = innermost; scope !== null; scope = scope.parent) {
    for (let binding = scope.first; binding !== null; binding = binding.next) {
      if (binding.name === name) return binding;
    }
  }
  console.log(`unknown name ${name}`);
}

function apply(op, a, b) {
  if (op === "+") return a + b;
  if (op === "-") return a - b;
  if (op === "*") return a * b;
  if (op === "/") return Math.floor(a / b);
  if (op === "<") return a < b;
  return a === b;
}

function evaluate(node, scope) {
  switch (node.tag) {
    case "number":
      return node.value;
    case "name":
      return lookUp(scope, node.name).value;
    case "binary":
      return apply(node.op, evaluate(node.left, scope), evaluate(node.right, scope));
    case "if":
      return evaluate(evaluate(node.test, scope) ? node.yes : node.no, scope);
    case "call": {
      const callee = evaluate(node.callee, scope);
      const inner = { first: null, parent: callee.scope };
      define(inner, callee.parameter, evaluate(node.argument, scope));
      return evaluate(callee.body, inner);
    }
    case "fn":
      return { parameter: node.parameter, body: node.body, scope };
    case "do": {
      let last = null;
      for (const step of node.steps) last = evaluate(step, scope);
      return last;
    }
    case "while":
      while (evaluate(node.test, scope)) evaluate(node.body, scope);
      return null;
    case "def":
      define(scope, node.name, evaluate(node.value, scope));
      return null;
    case "set":
      lookUp(scope, node.name).value = evaluate(node.value, scope);
      return null;
  }
}

let sum = 0;
for (let round = 1; round <= rounds; round++) {
  tokens = tokenize(source);
  cursor = 0;
  const globals = { first: null, parent: null };
  define(globals, "start", round * 50);
  sum += evaluate(parse(), globals);
}
console.log(`${tokens.length} tokens, sum ${sum}`);
