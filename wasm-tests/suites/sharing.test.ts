// Arrays and strings share their storage, and no program may be able to tell. Each test runs random commands on
// a pool of old and new values, in every mode, and compares what they print with a model that always copies.

import { expect, test } from "vitest";
import { interpret, run } from "../../src/index.js";
import { outcomeOf, wasmOf } from "../support/engines.js";

const SEEDS = Number(process.env.SHARING_SEEDS ?? 3);
const POOL = 5;

function generator(seed) {
  let state = seed * 7919 + 1;
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** Each command is five integers: what to do, a target, two operands, and a number. */
const commandLoop = (start, cases) => `
  var pool := []
  for i in 1..${POOL} loop pool[i] := ${start} end
  loop
    var command := readInt
    if command is none => exit
    var to := readInt, a := pool[readInt], b := readInt, n := readInt
    ${cases.map((statement, index) => `if command = ${index} then ${statement} end`).join("\n")}
  end`;

async function expectEveryModeToAgree(source, script) {
  const engines = { interpreter: interpret };
  for (const [mode, options] of Object.entries({
    optimised: {},
    O0: { optimize: false },
    stress: { gcStress: true },
  })) {
    const wasm = await wasmOf(source, options);
    engines[mode] = (_, given) => run(wasm, given);
  }
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { commands, printed } = script(generator(seed));
    const input = commands.map((command) => command.join(" ")).join("\n");
    for (const [mode, engine] of Object.entries(engines)) {
      // Stress takes several times as long as the rest together.
      if (mode === "stress" && seed % 3 !== 1) continue;
      const { output, error } = await outcomeOf(engine, source, { input });
      const lines = output.split("\n");
      const wrong = printed.findIndex((line, index) => line !== lines[index]);
      expect({ seed, mode, error, line: lines[wrong] }).toEqual({ seed, mode, line: printed[wrong] });
    }
  }
}

const ARRAYS = commandLoop("[]", [
  "pool[to] := a + [{n}]",
  "pool[to] := a + pool[b]",
  "pool[to] := [{n}, {b}] + a",
  "pool[to] := a + [{n}, {b}]",
  "a[b] := {n}",
  "print remove(a, b)",
  "var sum := 0 for key in b..b + n loop if a[key] is {} => sum := sum + a[key].1 * (key - b + 1) end print len(a), sum",
  "print a",
  "pool[to] := a",
]);
const [APPEND, JOIN, PREPEND, APPEND_TWO, SET, REMOVE, READ, PRINT, ALIAS] = Array(9).keys();

function arrayScript({ below, pick }) {
  const pool = Array.from({ length: POOL + 1 }, () => new Map());
  const commands = [];
  const printed = [];
  const keysOf = (array) => [...array.keys()].sort((a, b) => a - b);
  const highest = (array) => Math.max(0, ...array.keys());
  const join = (left, right, shift = highest(left)) =>
    new Map([...left, ...[...right].map(([key, value]) => [key + shift, value])]);
  const literal = (...values) => new Map(values.map((value, index) => [index + 1, value]));
  const perform = (command, to, from, b = 1, n = below(1000)) => {
    const a = pool[from];
    commands.push([command, to, from, b, n]);
    if (command === APPEND) pool[to] = join(a, literal(n));
    if (command === JOIN) pool[to] = join(a, pool[b]);
    if (command === PREPEND) pool[to] = join(literal(n, b), a);
    if (command === APPEND_TWO) pool[to] = join(a, literal(n, b));
    if (command === ALIAS) pool[to] = a;
    if (command === SET) a.set(b, n);
    if (command === REMOVE) printed.push(a.has(b) ? `{${a.get(b)}}` : "none");
    if (command === REMOVE) a.delete(b);
    if (command === READ) {
      const terms = Array.from({ length: n + 1 }, (_, index) => (a.get(b + index) ?? 0) * (index + 1));
      printed.push(`${a.size} ${terms.reduce((sum, term) => sum + term)}`);
    }
    if (command === PRINT) {
      const text = (key, index, keys) => `${key - 1 === (keys[index - 1] ?? 0) ? "" : `${key}: `}{${a.get(key)}}`;
      printed.push(`[${keysOf(a).map(text).join(", ")}]`);
    }
  };
  const slot = () => 1 + below(POOL);
  const someKey = (at) => pick(keysOf(pool[at])) ?? 1;
  const habits = [
    (at) => perform(APPEND, at, at),
    (at) => perform(APPEND, at, at),
    (at) => perform(pick([PREPEND, APPEND_TWO]), at, at),
    (at) => perform(PREPEND, at, at),
    (at) => perform(SET, at, at, someKey(at)),
    (at) => perform(SET, at, at, highest(pool[at]) + 1),
    (at) => perform(SET, at, at, Math.max(1, someKey(at) + below(7) - 3)),
    (at) => perform(REMOVE, at, at, someKey(at)),
    (at) => perform(REMOVE, at, at, keysOf(pool[at])[0] ?? 1),
    (at) => perform(REMOVE, at, at, highest(pool[at]) || 1),
  ];
  const accidents = [
    (at) => perform(ALIAS, slot(), at),
    (at) => perform(ALIAS, slot(), at),
    (at) => perform(READ, at, at, someKey(at), pick([0, 2, 60])),
    (_, at = slot()) => perform(READ, at, at, someKey(at), pick([0, 0, 2, 60])),
    (_, at = slot()) => perform(READ, at, at, highest(pool[at]) || 1, 3),
    (_, at = slot()) => perform(pick([APPEND, PREPEND, PRINT]), slot(), at),
    (_, at = slot()) => pick(habits)(at),
    // A change at either end of what the old version sees.
    (at, old = 1 + (at % POOL)) => {
      const key = pick([keysOf(pool[at])[0], highest(pool[at])]) || 1;
      perform(ALIAS, old, at);
      perform(pick([APPEND, APPEND, PREPEND]), at, at);
      perform(pick([SET, REMOVE]), at, at, key);
      perform(READ, old, old, key, 1);
    },
  ];
  while (commands.length < 1200) {
    const [at, other] = [slot(), slot()];
    if (below(8) === 0) perform(SET, at, at, 1 + pick([below(100), below(5000), below(1e9)]));
    if (below(6) === 0 && pool[at].size + pool[other].size < 200) perform(JOIN, slot(), at, other);
    if (pool[at].size > 150 || below(12) === 0) for (const key of keysOf(pool[at])) perform(REMOVE, at, at, key);
    if (pool[at].size === 0 && below(3) === 0) perform(SET, at, at, 1 + below(1e6));
    const chosen = [pick(habits), pick(habits), pick(habits.slice(0, 4))];
    for (let left = below(90); left > 0; left--) pick(below(5) === 0 ? accidents : chosen)(at);
  }
  for (let at = 1; at <= POOL; at++) perform(PRINT, at, at);
  return { commands, printed };
}

test("old and new versions of arrays can be used in any order", () => expectEveryModeToAgree(ARRAYS, arrayScript));

const PIECES = ["a", "b", "xyz", "0123456789".repeat(7), "я", "€", "🙂", "añ€🙂".repeat(20)];
const STRINGS = `var pieces := ${JSON.stringify(PIECES)}\n${commandLoop('""', [
  "pool[to] := a + pieces[b]",
  "pool[to] := pieces[b] + a",
  "pool[to] := a + pool[b]",
  "pool[to] := slice(a, b, n)",
  'var text := "" for i in b..n loop text := text + slice(a, i, i) end print len(a), text',
  "print a = pool[b], compare(a, pool[b])",
  "print a",
])}`;
const [ADD, ADD_IN_FRONT, ADD_OTHER, SLICE, SPELL, COMPARE, SHOW] = Array(7).keys();

function stringScript({ below, pick }) {
  const pool = Array.from({ length: POOL + 1 }, () => []);
  const commands = [];
  const printed = [];
  const perform = (command, to, from, b = 1, n = 0) => {
    const a = pool[from];
    commands.push([command, to, from, b, n]);
    const part = () => a.slice(Math.max(b, 1) - 1, Math.max(n, 0));
    if (command === ADD) pool[to] = a.concat([...PIECES[b - 1]]);
    if (command === ADD_IN_FRONT) pool[to] = [...PIECES[b - 1]].concat(a);
    if (command === ADD_OTHER) pool[to] = a.concat(pool[b]);
    if (command === SLICE) pool[to] = part();
    if (command === SPELL) printed.push(`${a.length} ${part().join("")}`);
    if (command === SHOW) printed.push(a.join(""));
    if (command === COMPARE) {
      const order = Buffer.compare(Buffer.from(a.join("")), Buffer.from(pool[b].join("")));
      printed.push(`${order === 0} ${order}`);
    }
  };
  const slot = () => 1 + below(POOL);
  const kinds = pick([4, PIECES.length]);
  const piece = () => 1 + below(kinds);
  const length = (at) => pool[at].length;
  const habits = [
    (at) => perform(ADD, at, at, piece()),
    (at) => perform(ADD_IN_FRONT, at, at, piece()),
    (at) => perform(SLICE, at, at, 1 + pick([1, 1, 9]), length(at)),
    (at) => perform(SLICE, at, at, 1, length(at) - pick([1, 1, 9])),
  ];
  const accidents = [
    (at) => perform(SLICE, slot(), at, 0, length(at) + 1),
    (at) => perform(pick([ADD, ADD_IN_FRONT]), slot(), at, piece()),
    (at, from = below(length(at) + 1)) => perform(SPELL, at, at, from, from + pick([0, 0, 3, 60])),
    (at) => perform(SPELL, at, at, length(at) - 2, length(at) + 1),
    (at) => perform(COMPARE, at, at, slot()),
    (at) => {
      const [to, from, width] = [1 + (at % POOL), below(length(at) + 1), pick([2, 30, 70, 300])];
      for (let step = 0; step < 4; step++) {
        perform(SLICE, to, at, from + step * 11, from + step * 17 + width);
        perform(SHOW, to, to);
      }
    },
  ];
  while (commands.length < 1200) {
    const [at, other] = [slot(), slot()];
    if (length(at) + length(other) < 9000) perform(ADD_OTHER, pick([at, at, slot()]), at, other);
    const chosen = [pick(habits), pick(habits), pick(habits.slice(0, 2))];
    for (let left = below(60); left > 0; left--) pick(below(6) === 0 ? accidents : chosen)(at);
    perform(SHOW, at, at);
  }
  return { commands, printed };
}

test("strings can be joined, sliced and read in any order", () => expectEveryModeToAgree(STRINGS, stringScript));
