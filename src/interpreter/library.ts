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
import { textOf } from "./text.js";
import { Real, type Value, valueOfConstant } from "./values.js";

type Meaning = (first: Value, second: Value, third: Value) => Value;

const HIGHEST_CODE_POINT = 0x10ffff;

/** As compiled code passes it to the runtime. */
function nearest64(value: Value): Integer {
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

export function libraryMeaning(
  machine: Machine,
  name: RuntimePrimitiveName,
  at: OperationSite,
  random: Random,
): Meaning {
  const { codePoints } = machine;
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
        const highest = nearest64(operand);
        return highest < 1 ? machine.fail(at, "domain", highest) : random.upTo(highest);
      };
    case "ord":
      return (operand) => {
        const text = operand as string;
        const length = text.length === 1 ? 1 : codePoints.length(text);
        return length === 1 ? (text.codePointAt(0) ?? 0) : machine.fail(at, "domain", length);
      };
    case "chr":
      return (operand) => {
        const code = nearest64(operand);
        const isSurrogate = code >= 0xd800 && code <= 0xdfff;
        if (code < 0 || code > HIGHEST_CODE_POINT || isSurrogate) machine.fail(at, "domain", code, Number(isSurrogate));
        return codePoints.admit(String.fromCodePoint(Number(code)));
      };
    case "compareStrings":
      return (left, right) => codePoints.compare(left as string, right as string);
    case "parseNumber":
      return (text) => valueOfConstant(numberIn(text as string, machine.conventions.integers === "unbounded") ?? null);
    case "fixedText":
      return (operand, decimals) => {
        const { value } = operand as Real;
        return Number.isFinite(value) ? fixedText(value, decimals as number) : machine.fail(at, "domain");
      };
    case "joinTexts":
      return (operand, separator) => {
        const array = operand as ArrayValue<Value>;
        const text = array
          .keys()
          .map((key) => machine.text(array.get(key), at))
          .join(separator as string);
        machine.spend(text.length >> 3, at);
        return text;
      };
    case "quotedText":
      return (value) => textOf(value, machine.conventions.realStyle, (words) => machine.spend(words, at), literalOf);
    case "hashKey":
      return (key) => hashKey(key as string | Integer | boolean);
    case "find":
      return (text, part) => {
        const offset = offsetOfPart(text as string, part as string, 0);
        return offset < 0 ? 0 : codePoints.length((text as string).slice(0, offset)) + 1;
      };
    case "endOffset":
      return (text) => (text as string).length;
    case "nextOffset":
      return (text, part, from) => {
        const offset = offsetOfPart(text as string, part as string, from as number);
        return offset < 0 ? (text as string).length : offset;
      };
    case "between":
      return (text, from, until) => (text as string).slice(from as number, until as number);
    case "refuse":
      return (value, position) => machine.refuse(at, value, position as number);
    // Only a module has JavaScript on its other side.
    case "importValue":
    case "exportValue":
      return () => null;
  }
}
