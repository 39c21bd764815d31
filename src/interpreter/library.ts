// What the primitives of ir/runtime-primitives.ts mean. Their operands' kinds have been checked, which the casts rely on.

import { fits64 } from "../../runtime/host/bigints.js";
import { numberIn } from "../../runtime/host/numerals.js";
import { MAX_INT, MIN_INT } from "../ir/kinds.js";
import type { RuntimePrimitiveName } from "../ir/runtime-primitives.js";
import { numberOf } from "./arithmetic.js";
import type { ArrayValue } from "./arrays.js";
import { hashKey } from "./hashing.js";
import type { Integer } from "./integers.js";
import { literalOf } from "./literals.js";
import type { Machine } from "./machine.js";
import type { Random } from "./random.js";
import { offsetOfPart } from "./search.js";
import type { OperationSite } from "./sites.js";
import { detached, type Text } from "./strings.js";
import { textOf } from "./text.js";
import { isString, Real, type Value, valueOfConstant } from "./values.js";

type Meaning = (first: Value, second: Value, third: Value) => Value;

const HIGHEST_CODE_POINT = 0x10ffff;

/** An integer clamped to 64 bits, which is what compiled code passes to the runtime, so that errors read the same. */
function clampTo64Bits(value: Value): Integer {
  const given = value as Integer;
  if (typeof given === "number" || fits64(given)) return given;
  return given < 0n ? MIN_INT : MAX_INT;
}

function ofReals(machine: Machine, at: OperationSite, calculate: (x: number, y: number) => number): Meaning {
  return (first, second) => {
    const x = numberOf(machine, first);
    const y = second === null ? 0 : numberOf(machine, second);
    const result = calculate(x, y);
    if (Number.isNaN(result) && !Number.isNaN(x) && !Number.isNaN(y)) machine.fail(at, "domain", 0);
    if (Math.abs(result) === Number.POSITIVE_INFINITY && Number.isFinite(x) && Number.isFinite(y))
      machine.fail(at, "domain", x === 0 ? 0 : 1);
    return new Real(result);
  };
}

/** From 1e21 on, `toFixed` writes an exponent. Such a real is a whole number. */
function fixedText(real: number, decimals: number): string {
  return Math.abs(real) < 1e21 ? real.toFixed(decimals) : BigInt(real) + (0).toFixed(decimals).slice(1);
}

/** The characters of a string, side by side. A long string that is in several pieces is joined into one. */
function plain(text: Value): string {
  return typeof text === "string" ? text : (text as Text).toString();
}

function parseNumber({ codePoints, conventions }: Machine, text: Text): Value {
  const parse = (word: string): bigint | number | undefined => numberIn(word, conventions.integers === "unbounded");
  // Any start of a number, such as "  " or "-1.5e", either is a number or becomes one with one more digit.
  const refuse = (start: string): true | undefined => (parse(start) ?? parse(`${start}0`)) === undefined || undefined;
  if (codePoints.lookAtStart(text, 0, refuse)) return null;
  return valueOfConstant(parse(plain(text)) ?? null);
}

function find({ codePoints }: Machine, text: Text, part: Text): number {
  const length = codePoints.length(part);
  if (length > codePoints.length(text)) return 0;
  const wanted = plain(part);
  const positionIn = (start: string): number | undefined => {
    const offset = offsetOfPart(start, wanted, 0);
    return offset < 0 ? undefined : codePoints.length(start.slice(0, offset)) + 1;
  };
  return codePoints.lookAtStart(text, length, positionIn) ?? positionIn(plain(text)) ?? 0;
}

export function libraryMeaning(
  machine: Machine,
  name: RuntimePrimitiveName,
  at: OperationSite,
  random: Random,
): Meaning {
  const { codePoints } = machine;
  /** A result as a string of the program's. `detached` keeps it from holding a longer string alive. */
  const newString = (text: string): Text => codePoints.fromJavaScript(detached(text));
  switch (name) {
    case "exp":
    case "sin":
    case "cos":
    case "atan2":
      return ofReals(machine, at, Math[name]);
    case "power":
      return ofReals(machine, at, Math.pow);
    case "log":
      return ofReals(machine, at, (x) => (x > 0 ? Math.log(x) : machine.fail(at, "domain", 0)));
    case "random":
      return (operand) => {
        const highest = clampTo64Bits(operand);
        return highest < 1 ? machine.fail(at, "domain", highest) : random.upTo(highest);
      };
    case "ord":
      return (operand) => {
        const text = operand as Text;
        const length = text.length === 1 ? 1 : codePoints.length(text);
        return length === 1 ? (plain(text).codePointAt(0) ?? 0) : machine.fail(at, "domain", length);
      };
    case "chr":
      return (operand) => {
        const code = clampTo64Bits(operand);
        const isSurrogate = code >= 0xd800 && code <= 0xdfff;
        if (code < 0 || code > HIGHEST_CODE_POINT || isSurrogate) machine.fail(at, "domain", code, Number(isSurrogate));
        return codePoints.fromJavaScript(String.fromCodePoint(Number(code)));
      };
    case "compareStrings":
      return (left, right) => codePoints.compare(left as Text, right as Text);
    case "parseNumber":
      return (text) => parseNumber(machine, text as Text);
    case "fixedText":
      return (operand, decimals) => {
        const { value } = operand as Real;
        return Number.isFinite(value) ? newString(fixedText(value, decimals as number)) : machine.fail(at, "domain");
      };
    case "joinTexts":
      return (operand, separator) => {
        const array = operand as ArrayValue<Value>;
        const text = array
          .keys()
          .map((key) => machine.text(array.get(key), at))
          .join(array.count > 1 ? plain(separator) : "");
        machine.noteAllocation(text.length >> 3, at);
        return newString(text);
      };
    case "quotedText":
      return (value) =>
        newString(
          textOf(value, machine.conventions.realStyle, (words) => machine.noteAllocation(words, at), literalOf),
        );
    case "hashKey":
      return (key) => hashKey(isString(key) ? plain(key) : (key as Integer | boolean));
    case "find":
      return (text, part) => find(machine, text as Text, part as Text);
    // These three serve the library's string functions, such as `split`. Offsets count UTF-16 units.
    case "endOffset":
      return (text) => codePoints.units(text as Text);
    case "nextOffset":
      return (text, part, from) => {
        const whole = plain(text);
        const fits = codePoints.units(part as Text) <= whole.length;
        const offset = fits ? offsetOfPart(whole, plain(part), from as number) : -1;
        return offset < 0 ? whole.length : offset;
      };
    case "between":
      return (text, from, until) => newString(plain(text).slice(from as number, until as number));
    case "refuse":
      return (value, position) => machine.refuse(at, value, position as number);
    // Values cross to and from an embedding JavaScript program only in a compiled module. Here these do nothing.
    case "importValue":
    case "exportValue":
      return () => null;
  }
}
