// The primitives of the plain evaluator, each in the most direct way there is.

import { Halt } from "../../../runtime/host/errors.js";
import { NotANumber } from "../../../runtime/host/input.js";
import { numberIn } from "../../../runtime/host/numerals.js";
import { MAX_INT, MIN_INT } from "../../../src/ir/kinds.js";
import type { Site } from "../../../src/ir/nodes.js";
import type { Primitive } from "../../../src/ir/operations.js";
import { fitted, real } from "./operators.js";
import type { Run } from "./run.js";
import {
  arrayOf,
  type Closure,
  compareStrings,
  keysOf,
  type PlainArray,
  Tuple,
  typeCodeOf,
  type Value,
} from "./values.js";

type Numeric = bigint | number;

/** Each meaning names the types of its own operands, whose kinds have been checked against the table of primitives. */
type Meaning = (run: Run, site: Site, ...operands: never[]) => Value;

function checkedKey(run: Run, site: Site, key: bigint): bigint {
  if (key < MIN_INT || key > MAX_INT) run.fail(site, "hugeKey");
  return key < 1n ? run.fail(site, "key", key) : key;
}

/** An integer as the runtime's functions receive it. */
function nearest64(integer: bigint): bigint {
  return integer < MIN_INT ? MIN_INT : integer > MAX_INT ? MAX_INT : integer;
}

function charactersOf(run: Run, text: string): string[] {
  run.spend(text.length >> 3);
  return [...text];
}

function readWith(next: (run: Run) => Numeric | string | NotANumber | undefined): Meaning {
  return (run, site) => {
    const found = next(run);
    return found instanceof NotANumber ? run.fail(site, "input", found.kind, 0, [found.word]) : (found ?? null);
  };
}

/** The fault's `a` is 0 for a result that does not exist, and 1 for one that is too large. */
function ofReals(calculate: (x: number, y: number) => number): Meaning {
  return (run, site, first: Numeric, second: Numeric = 0) => {
    const [x, y] = [real(run, first), real(run, second)];
    const result = calculate(x, y);
    if (Number.isNaN(result) && !Number.isNaN(x) && !Number.isNaN(y)) run.fail(site, "domain", 0);
    if (!Number.isFinite(result) && Number.isFinite(x) && Number.isFinite(y)) run.fail(site, "domain", Number(x !== 0));
    return result;
  };
}

function literalOf(text: string): string {
  const escaped = text
    .replace(/["\\]/g, "\\$&")
    .replaceAll("\n", "\\n")
    .replaceAll("\t", "\\t")
    .replaceAll("\r", "\\r");
  return `"${escaped}"`;
}

export const MEANINGS: Readonly<Record<Primitive, Meaning>> = {
  negate: (run, site, x: Numeric) => (typeof x === "bigint" ? fitted(run, site, -x) : -x),
  plus: (_run, _site, x: Numeric) => x,
  not: (_run, _site, x: boolean) => !x,
  abs: (run, site, x: Numeric) => (typeof x === "bigint" ? fitted(run, site, x < 0n ? -x : x) : Math.abs(x)),
  floor(run, site, x: Numeric) {
    if (typeof x === "bigint") return x;
    return Number.isFinite(x) ? fitted(run, site, BigInt(Math.floor(x))) : run.fail(site, "domain");
  },
  sqrt: (run, site, x: Numeric) => (x < 0 ? run.fail(site, "domain") : real(run, Math.sqrt(real(run, x)))),
  toReal: (run, _site, x: Numeric) => real(run, x),
  exp: ofReals(Math.exp),
  sin: ofReals(Math.sin),
  cos: ofReals(Math.cos),
  atan2: ofReals(Math.atan2),
  power: ofReals(Math.pow),
  log: (run, site, x: Numeric) => (x > 0 ? Math.log(real(run, x)) : run.fail(site, "domain", 0)),
  random: (run, site, highest: bigint) =>
    highest < 1n ? run.fail(site, "domain", nearest64(highest)) : BigInt(run.random.upTo(nearest64(highest))),

  index: (run, site, array: PlainArray, key: bigint) => array.get(checkedKey(run, site, key)) ?? null,
  store(run, site, array: PlainArray, key: bigint, value: Value) {
    array.set(checkedKey(run, site, key), value);
    return null;
  },
  remove(run, site, array: PlainArray, key: bigint) {
    const value = array.get(checkedKey(run, site, key)) ?? null;
    array.delete(key);
    return value;
  },
  keys(run, _site, array: PlainArray) {
    run.spend(array.size);
    return arrayOf(keysOf(array));
  },
  length(run, _site, value: PlainArray | Tuple | string) {
    if (typeof value === "string") return BigInt(charactersOf(run, value).length);
    return BigInt(value instanceof Tuple ? value.elements.length : value.size);
  },

  slice: (run, _site, text: string, first: bigint, last: bigint) =>
    charactersOf(run, text)
      .slice(Math.max(Number(first) - 1, 0), Math.max(Number(last), 0))
      .join(""),
  ord(run, site, text: string) {
    const { length } = charactersOf(run, text);
    return length === 1 ? BigInt(text.codePointAt(0) ?? 0) : run.fail(site, "domain", length);
  },
  chr(run, site, code: bigint) {
    const isSurrogate = code >= 0xd800n && code <= 0xdfffn;
    if (code < 0n || code > 0x10ffffn || isSurrogate) run.fail(site, "domain", nearest64(code), Number(isSurrogate));
    return String.fromCodePoint(Number(code));
  },
  compareStrings: (_run, _site, left: string, right: string) => BigInt(compareStrings(left, right)),
  find(run, _site, text: string, part: string) {
    const offset = text.indexOf(part);
    return offset < 0 ? 0n : BigInt(charactersOf(run, text.slice(0, offset)).length + 1);
  },
  endOffset: (_run, _site, text: string) => BigInt(text.length),
  nextOffset(_run, _site, text: string, part: string, from: bigint) {
    const offset = text.indexOf(part, Number(from));
    return BigInt(offset < 0 ? text.length : offset);
  },
  between: (_run, _site, text: string, from: bigint, until: bigint) => text.slice(Number(from), Number(until)),
  joinTexts: (_run, _site, texts: PlainArray, separator: string) =>
    keysOf(texts)
      .map((key) => texts.get(key))
      .join(separator),
  hashKey(run, _site, key: string | bigint | boolean) {
    let hash = 0;
    for (const character of charactersOf(run, String(key)))
      hash = Math.imul(hash + character.charCodeAt(0), 0x2545f491);
    return BigInt((hash >>> 4) * 4 + typeCodeOf(key));
  },

  text: (run, _site, value: Value) => run.text(value),
  quotedText: (run, _site, value: Value) => run.text(value, literalOf),
  fixedText(run, site, x: number, decimals: bigint) {
    if (!Number.isFinite(x)) run.fail(site, "domain");
    if (Math.abs(x) < 1e21) return x.toFixed(Number(decimals));
    return decimals === 0n ? `${BigInt(x)}` : `${BigInt(x)}.${"0".repeat(Number(decimals))}`;
  },
  parseNumber: (run, _site, text: string) => numberIn(text, run.program.integers === "unbounded") ?? null,
  functionName: (_run, _site, closure: Closure) => closure.definition.name,

  write(run, _site, ...values: Value[]) {
    run.write(values.map((value) => run.text(value)).join(""));
    return null;
  },
  readInt: readWith((run) => run.input.readInt(run.program.integers === "unbounded")),
  readReal: readWith((run) => run.input.readReal()),
  readLine: readWith((run) => run.input.readLine()),
  // Only a module has JavaScript on its other side.
  importValue: () => null,
  exportValue: () => null,

  fail(run, site, ...values: Value[]) {
    const notes = values.map((value) => run.text(value));
    return run.fail(site, "raised", 0, 0, notes);
  },
  refuse: (run, site, value: Value, position: bigint) => run.fail(site, "operand", typeCodeOf(value), Number(position)),
  halt() {
    throw new Halt();
  },
};
