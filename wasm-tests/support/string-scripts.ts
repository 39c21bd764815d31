// Commands for wasm-tests/drivers/strings.d: every short sequence of operations, and long random ones.

import { Choices } from "../../src/support/choices.js";
import { POOL, Script, sequencesOf } from "./sequences.js";

const [APPEND, PREPEND, JOIN, SLICE, TAKE, READ, COMPARE, PRINT, FIND, SPLIT] = Array(10).keys();

/** Each set has, in this order, two characters, a short string and a long one. The last can make numbers. */
const PIECES = {
  ascii: ["a", "b", "xyz-and-some-twenty-more", `${"0123456789".repeat(10)}!`],
  mixed: ["я", "🙂", "a€🙂b€🙂c", `${"añ€🙂".repeat(10)}!`],
  numerals: ["0", "\u2003", "0".repeat(20), "0".repeat(101)],
};
const [CHARACTER, OTHER_CHARACTER, SHORT, LONG] = [1, 2, 3, 4];

/** It follows the length of each string, but only so as to aim at its ends. What is right is the evaluator's to say. */
class StringScript extends Script {
  lengths = Array(POOL + 1).fill(0);

  constructor(pieces) {
    super();
    this.commands.push(pieces.length, ...pieces);
    this.pieceLengths = [0, ...pieces.map((piece) => [...piece].length)];
  }

  do(command, to, from = to, b = 1, n = 1) {
    const { lengths, pieceLengths } = this;
    this.add(command, to, from, b, n);
    if (command === APPEND || command === PREPEND) lengths[to] = lengths[from] + pieceLengths[b];
    if (command === JOIN) lengths[to] = lengths[from] + lengths[b];
    if (command === SLICE) lengths[to] = Math.max(Math.min(n, lengths[from]) - Math.max(b, 1) + 1, 0);
    if (command === TAKE) lengths[to] = pieceLengths[b];
  }

  /** Takes so many characters off each end. */
  trim(to, from, front, back) {
    this.do(SLICE, to, from, 1 + front, this.lengths[from] - back);
  }
}

/** The short sequences work on two strings. Each starts as `new := old + c`, with a long `old`. */
const [OLD, NEW] = [1, 2];

const STEPS = [
  (script) => script.do(APPEND, NEW, NEW, OTHER_CHARACTER),
  (script) => script.do(APPEND, OLD, NEW, SHORT),
  (script) => script.do(APPEND, NEW, OLD, CHARACTER),
  (script) => script.do(PREPEND, NEW, NEW, CHARACTER),
  (script) => script.do(PREPEND, NEW, NEW, SHORT),
  (script) => script.do(JOIN, NEW, NEW, OLD),
  (script) => script.trim(NEW, NEW, 2, 0),
  (script) => script.trim(OLD, NEW, 0, 1),
  (script) => script.trim(OLD, NEW, 3, script.lengths[NEW] >> 1),
  (script) => script.do(FIND, NEW, NEW, OTHER_CHARACTER),
];

export function* shortStringScripts(length) {
  for (const pieces of [PIECES.ascii, PIECES.mixed]) {
    const script = new StringScript(pieces);
    for (const sequence of sequencesOf(STEPS, length)) {
      script.do(TAKE, OLD, OLD, LONG);
      script.do(APPEND, NEW, OLD, CHARACTER);
      for (const step of sequence) step(script);
      script.do(COMPARE, NEW, NEW, OLD);
      for (const at of [OLD, NEW]) script.do(PRINT, at);
    }
    yield script.input();
  }
}

/** One string gets a few habits for a while, as in a program. Now and then something happens to it or to another. */
export function longStringScript(seed) {
  const choose = new Choices(seed);
  const pieces = [PIECES.numerals, PIECES.ascii, [...PIECES.ascii, ...PIECES.mixed]][seed % 3];
  const script = new StringScript(pieces);
  const { lengths } = script;
  const slot = () => choose.between(1, POOL);
  const piece = () => (choose.oneIn(2) ? CHARACTER : choose.between(1, pieces.length));
  const position = (at) => choose.below(lengths[at] + 2);
  const growing = [(at) => script.do(APPEND, at, at, piece()), (at) => script.do(PREPEND, at, at, piece())];
  const habits = [
    ...growing,
    (at) => script.trim(at, at, choose.pick([1, 1, 9]), 0),
    (at) => script.trim(at, at, 0, choose.pick([1, 1, 9])),
  ];
  const accidents = [
    (at) => script.trim(slot(), at, -1, -1),
    (at) => script.do(choose.pick([APPEND, PREPEND]), slot(), at, piece()),
    (at) => choose.several(1, choose.pick([1, 20]), () => script.do(READ, at, at, position(at), lengths[at])),
    (at) => script.do(COMPARE, at, at, slot()),
    (at) => script.do(FIND, at, at, piece()),
    (at) => script.do(SPLIT, at, at, slot(), choose.pick([SHORT, LONG])),
    // Slices that move along a string.
    (at, to = 1 + (at % POOL)) => {
      const [from, width] = [position(at), choose.pick([2, 30, 70, 300])];
      for (let step = 0; step < 4; step++) {
        script.do(SLICE, to, at, from + step * 11, from + step * 17 + width);
        script.do(PRINT, to);
      }
    },
  ];
  while (script.commands.length < 1500) {
    const [at, other] = [slot(), slot()];
    if (lengths[at] > 3000 || choose.oneIn(10)) script.do(TAKE, at, at, piece());
    if (lengths[at] + lengths[other] < 3000) script.do(JOIN, choose.pick([at, at, slot()]), at, other);
    const chosen = [choose.pick(habits), choose.pick(habits), choose.pick(growing)];
    choose.several(0, 60, () => choose.pick(choose.oneIn(6) ? accidents : chosen)(at));
    script.do(PRINT, at);
  }
  return script.input();
}
