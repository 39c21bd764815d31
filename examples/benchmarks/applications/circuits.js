// An event-driven logic simulator. The size is the number of clock cycles.
let seed = 31337;
function below(n) {
  seed = (seed * 48271) % 2147483647;
  return seed % n;
}

const AND = { name: "and", delay: 2, apply: (a, b) => a && b, gates: 0, runs: 0 };
const OR = { name: "or", delay: 2, apply: (a, b) => a || b, gates: 0, runs: 0 };
const XOR = { name: "xor", delay: 3, apply: (a, b) => a !== b, gates: 0, runs: 0 };
const NAND = { name: "nand", delay: 1, apply: (a, b) => !(a && b), gates: 0, runs: 0 };

const agenda = new Map(),
  wires = [];
let now = 1,
  pending = 0,
  toggles = 0;

function makeWire() {
  const wire = { value: false, planned: false, readers: [], toggles: 0 };
  wires.push(wire);
  return wire;
}

function drive(wire, value, delay) {
  if (wire.planned === value) return;
  wire.planned = value;
  const time = now + delay;
  let events = agenda.get(time);
  if (!events) {
    events = [];
    agenda.set(time, events);
  }
  events.push({ wire, value });
  pending++;
}

function evaluate({ kind, a, b, out }) {
  kind.runs++;
  drive(out, kind.apply(a.value, b.value), kind.delay);
}

function settle() {
  const start = now;
  while (pending > 0) {
    const events = agenda.get(++now);
    if (!events) continue;
    agenda.delete(now);
    for (const { wire, value } of events) {
      pending--;
      wire.value = value;
      wire.toggles++;
      toggles++;
    }
    for (const { wire } of events) for (const g of wire.readers) evaluate(g);
  }
  return now - start;
}

function gate(kind, a, b) {
  const g = { kind, a, b, out: makeWire() };
  a.readers.push(g);
  b.readers.push(g);
  kind.gates++;
  evaluate(g);
  return g.out;
}

const ground = makeWire();
const makeBus = (length, wireAt) => Array.from({ length }, (_, i) => wireAt(i));

function fullAdder(a, b, c) {
  const half = gate(XOR, a, b);
  return { sum: gate(XOR, half, c), carry: gate(OR, gate(AND, a, b), gate(AND, half, c)) };
}

function adder(a, b) {
  let carry = ground;
  return a.map((wire, i) => {
    const stage = fullAdder(wire, b[i], carry);
    carry = stage.carry;
    return stage.sum;
  });
}

function multiplier(a, b) {
  const width = a.length;
  let total = makeBus(2 * width, () => ground);
  for (let row = 0; row < width; row++) {
    const partial = makeBus(2 * width, (i) => (i < row || i >= row + width ? ground : gate(AND, a[i - row], b[row])));
    total = adder(total, partial);
  }
  return total;
}

const choose = (select, ifOn, ifOff) =>
  gate(NAND, gate(NAND, select, ifOn), gate(NAND, gate(NAND, select, select), ifOff));

function parity(bus, low, high) {
  if (low === high) return bus[low];
  const middle = (low + high) >> 1;
  return gate(XOR, parity(bus, low, middle), parity(bus, middle + 1, high));
}

function setBus(bus, n) {
  bus.forEach((wire, i) => {
    drive(wire, ((n >> i) & 1) === 1, 1);
  });
}
const readBus = (bus) => bus.reduce((n, wire, i) => (wire.value ? n + (1 << i) : n), 0);

const BITS = 12,
  LIMIT = 4096;
const x = makeBus(BITS, makeWire),
  y = makeBus(BITS, makeWire),
  register = makeBus(2 * BITS, makeWire);
const restart = makeWire();
const product = multiplier(x, y);
const sum = adder(register, product);
const next = makeBus(2 * BITS, (i) => choose(restart, product[i], sum[i]));
const odd = parity(register, 0, 2 * BITS - 1);
settle();

const cycles = Number(process.argv[2] ?? 900);
let expected = 0,
  errors = 0,
  slowest = 0,
  oddCycles = 0;
for (let cycle = 0; cycle < cycles; cycle++) {
  const a = below(LIMIT),
    b = below(LIMIT),
    clear = below(16) === 0;
  setBus(x, a);
  setBus(y, b);
  drive(restart, clear, 1);
  slowest = Math.max(slowest, settle());
  register.forEach((wire, i) => {
    drive(wire, next[i].value, 1);
  });
  settle();
  if (clear) expected = 0;
  expected = (expected + a * b) % (LIMIT * LIMIT);
  if (readBus(register) !== expected) errors++;
  if (odd.value) oddCycles++;
}

const busiest = Math.max(...wires.map((wire) => wire.toggles));
const idle = wires.filter((wire) => wire.toggles === 0).length;
console.log(`cycles ${cycles} errors ${errors} register ${readBus(register)} odd ${oddCycles}`);
console.log(`time ${now} slowest ${slowest} toggles ${toggles} busiest ${busiest} idle ${idle}`);
for (const kind of [AND, OR, XOR, NAND]) console.log(`${kind.name} gates ${kind.gates} runs ${kind.runs}`);
