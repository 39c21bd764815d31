// Commands for wasm-tests/drivers/arrays.d: every short sequence of operations, and long random ones.

import { Choices } from "../../src/support/choices.js";
import { POOL, Script, sequencesOf } from "./sequences.js";

const [APPEND, APPEND_TWO, PREPEND, JOIN, ALIAS, SET, REMOVE, READ, PRINT, WALK, MAKE] = Array(11).keys();

/** It follows which keys each array has, but only so as to aim at them. What is right is the evaluator's to say. */
class ArrayScript extends Script {
  pool = Array.from({ length: POOL + 1 }, () => new Set());

  keys(at) {
    return [...this.pool[at]];
  }

  highest(at) {
    return Math.max(0, ...this.pool[at]);
  }

  lowest(at) {
    return Math.min(this.highest(at) || 1, ...this.pool[at]);
  }

  /** By default `n` is a value that no other element has. */
  do(command, to, from = to, b = 1, n = this.commands.length) {
    const { pool } = this;
    this.add(command, to, from, b, n);
    const join = (left, right) => new Set([...left, ...right.map((key) => key + Math.max(0, ...left))]);
    if (command === APPEND) pool[to] = join(this.keys(from), [1]);
    if (command === APPEND_TWO) pool[to] = join(this.keys(from), [1, 2]);
    if (command === PREPEND) pool[to] = join([1], this.keys(from));
    if (command === JOIN) pool[to] = join(this.keys(from), this.keys(b));
    if (command === ALIAS) pool[to] = pool[from];
    if (command === SET) pool[from].add(b);
    if (command === REMOVE) pool[from].delete(b);
    if (command === MAKE) pool[to] = new Set([0, 1, 2, 3].map((index) => b + index * n));
  }

  set(at, key) {
    this.do(SET, at, at, Math.max(key, 1));
  }

  remove(at, key) {
    this.do(REMOVE, at, at, Math.max(key, 1));
  }

  readEnds(at) {
    this.do(READ, at, at, this.lowest(at), this.highest(at) || 1);
  }
}

/** The first key and the stride of four elements: a full row, a row with holes, a window and a table. */
const STARTS = [
  [1, 1],
  [2, 2],
  [50, 1],
  [7, 100],
];

/** The short sequences work on two arrays. Each starts as `new := old + [v]`, so that they share a store. */
const [OLD, NEW] = [1, 2];

const STEPS = [
  (script) => script.do(APPEND, NEW),
  (script) => script.do(APPEND, OLD, NEW),
  (script) => script.do(APPEND, NEW, OLD),
  (script) => script.do(PREPEND, NEW),
  (script) => script.do(PREPEND, OLD, NEW),
  (script) => script.do(JOIN, NEW, NEW, OLD),
  (script) => script.set(NEW, script.lowest(NEW) - 1),
  (script) => script.set(NEW, script.highest(NEW) + 4),
  (script) => script.set(OLD, script.highest(OLD) + 1),
  (script) => script.remove(NEW, script.highest(NEW)),
  (script) => script.remove(NEW, script.lowest(NEW)),
  (script) => script.readEnds(OLD),
];

export function* shortArrayScripts(length) {
  for (const [first, stride] of STARTS) {
    const script = new ArrayScript();
    for (const sequence of sequencesOf(STEPS, length)) {
      script.do(MAKE, OLD, OLD, first, stride);
      script.do(APPEND, NEW, OLD);
      for (const step of sequence) step(script);
      for (const at of [OLD, NEW]) script.do(PRINT, at);
    }
    yield script.input();
  }
}

/** One array gets a few habits for a while, as in a program. Now and then something happens to it or to another. */
export function longArrayScript(seed) {
  const choose = new Choices(seed);
  const script = new ArrayScript();
  const slot = () => choose.between(1, POOL);
  const size = (at) => script.pool[at].size;
  const someKey = (at) => (size(at) === 0 ? 1 : choose.pick(script.keys(at)));
  const growing = [
    (at) => script.do(APPEND, at),
    (at) => script.do(choose.pick([APPEND, APPEND_TWO]), at),
    (at) => script.do(PREPEND, at),
    (at) => script.set(at, script.highest(at) + 1),
  ];
  const habits = [
    ...growing,
    (at) => script.set(at, someKey(at)),
    (at) => script.set(at, someKey(at) + choose.between(-3, 3)),
    (at) => script.set(at, script.lowest(at) - choose.between(1, 2)),
    (at) => script.remove(at, someKey(at)),
    (at) => script.remove(at, script.lowest(at)),
    (at) => script.remove(at, script.highest(at)),
    (at) => {
      const key = script.highest(at) + choose.pick([3, 40, 2 * size(at) + 1]);
      script.set(at, key);
      script.remove(at, key);
    },
  ];
  const accidents = [
    (at) => script.do(ALIAS, slot(), at),
    (at) => script.do(ALIAS, slot(), at),
    (_, at = slot()) =>
      choose.several(1, choose.pick([1, 30]), () => script.do(READ, at, at, someKey(at), someKey(at))),
    (_, at = slot()) => script.readEnds(at),
    (_, at = slot()) => script.do(choose.pick([APPEND, PREPEND, PRINT, WALK]), slot(), at),
    (_, at = slot()) => choose.pick(habits)(at),
    // An old version that is read often, before anything has changed, and then used in some other way.
    (at, old = 1 + (at % POOL)) => {
      script.do(ALIAS, old, at);
      script.do(APPEND, at);
      choose.several(1, 1 + (size(old) >> 2), () => script.readEnds(old));
      choose.pick(habits)(choose.pick([old, at]));
    },
    // A change at either end of what an old version sees.
    (at, old = 1 + (at % POOL)) => {
      const key = choose.pick([script.lowest(at), script.highest(at)]);
      script.do(ALIAS, old, at);
      script.do(choose.pick([APPEND, APPEND, PREPEND]), at);
      script[choose.pick(["set", "remove"])](at, key);
      script.readEnds(old);
    },
  ];
  while (script.commands.length < 2500) {
    const [at, other] = [slot(), slot()];
    if (size(at) > 120 || choose.oneIn(12)) for (const key of script.keys(at)) script.remove(at, key);
    if (choose.oneIn(4)) script.do(MAKE, at, at, choose.pick([1, 1, 12, 90, 1e6]), choose.pick([1, 1, 2, 9, 832040]));
    if (choose.oneIn(10)) script.set(at, choose.below(choose.pick([100, 5000, 1e9])));
    if (choose.oneIn(6) && size(at) + size(other) < 200) script.do(JOIN, slot(), at, other);
    const chosen = [choose.pick(habits), choose.pick(habits), choose.pick(growing)];
    choose.several(0, 70, () => choose.pick(choose.oneIn(5) ? accidents : chosen)(at));
  }
  for (let at = 1; at <= POOL; at++) script.do(PRINT, at);
  return script.input();
}
