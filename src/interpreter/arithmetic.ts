// What the binary operators mean, for operands of any kind. operators.ts tries the common cases first.

import { calculate, fits64 } from "../../runtime/host/bigints.js";
import { MAX_INT, NUMBER } from "../ir/kinds.js";
import type { Step } from "../ir/nodes.js";
import { ARITHMETIC, type Arithmetic, type Comparison, divides, isArithmetic, isComparison } from "../ir/operations.js";
import { joinShapes } from "../ir/shapes.js";
import { ArrayValue } from "./arrays.js";
import { type Integer, integer } from "./integers.js";
import type { Machine } from "./machine.js";
import type { OperationSite } from "./sites.js";
import type { Text } from "./strings.js";
import { isInteger, isString, kindOf, Real, Tuple, typeCodeOf, type Value } from "./values.js";

export type Binary = (left: Value, right: Value) => Value;

/** Each comparison's result when the left operand is less, equal and greater. */
export const VERDICTS: Readonly<Record<Comparison, readonly [boolean, boolean, boolean]>> = {
  less: [true, false, false],
  lessOrEqual: [true, true, false],
  greater: [false, false, true],
  greaterOrEqual: [false, true, true],
  equal: [false, true, false],
  notEqual: [true, false, true],
};

/** What the program's integers make of an exact result. */
export function fitInteger(machine: Machine, exact: bigint, at: OperationSite): Integer {
  const { integers } = machine.conventions;
  if (integers === "wrapping") return Number(BigInt.asIntN(32, exact));
  if (!fits64(exact)) {
    if (integers === "checked") machine.fail(at, "overflow");
    // Sizes are rough counts of words, which only pace the checks of the heap. A big integer gets a generous one.
    machine.noteAllocation(1024, at);
  }
  return integer(exact);
}

export function makeReal(machine: Machine, value: number): Real {
  return new Real(machine.conventions.reals === "single" ? Math.fround(value) : value);
}

export function numberOf(machine: Machine, value: Value): number {
  if (value instanceof Real) return value.value;
  return machine.conventions.reals === "single" ? Math.fround(Number(value)) : Number(value);
}

function realArithmetic(operator: Arithmetic, a: number, b: number): number {
  if (operator === "add") return a + b;
  if (operator === "subtract") return a - b;
  return operator === "multiply" ? a * b : a / b;
}

function sumOfKeys(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && a + b <= Number.MAX_SAFE_INTEGER) return a + b;
  return integer(BigInt(a) + BigInt(b));
}

function joinArrays(
  machine: Machine,
  left: ArrayValue<Value>,
  right: ArrayValue<Value>,
  at: OperationSite,
): ArrayValue<Value> {
  const shift = left.highestKey();
  const highest = sumOfKeys(shift, right.highestKey());
  if (typeof highest === "bigint" && highest > MAX_INT) machine.fail(at, "hugeKey");
  const result = left.join(right, (key) => sumOfKeys(shift, key));
  machine.noteAllocation(16 + Math.min(left.count, right.count), at);
  return result;
}

export function joinStrings(machine: Machine, left: Text, right: Text, at: OperationSite): Text {
  try {
    const text = machine.codePoints.join(left, right);
    machine.noteAllocation(8, at);
    return text;
  } catch (error) {
    throw machine.explainIfTooLarge(error, at);
  }
}

function join(machine: Machine, left: Value, right: Value, at: OperationSite): Value {
  if (left instanceof ArrayValue && right instanceof ArrayValue) return joinArrays(machine, left, right, at);
  if (left instanceof Tuple && right instanceof Tuple) {
    const shape = joinShapes(left.shape, right.shape);
    if (typeof shape === "string") return machine.fail(at, "repeatedName", 0, 0, [shape]);
    machine.noteAllocation(8 + 2 * shape.names.length, at);
    return new Tuple(shape, left.elements.concat(right.elements));
  }
  return joinStrings(machine, left as Text, right as Text, at);
}

function arithmetic(machine: Machine, operator: Arithmetic, at: OperationSite): Binary {
  const wraps = machine.conventions.integers === "wrapping";
  return (left, right) => {
    if (isInteger(left) && isInteger(right)) {
      if (right === 0 && divides(operator)) machine.fail(at, "zeroDivisor");
      if (wraps && operator === "multiply") return Math.imul(Number(left), Number(right));
      return fitInteger(machine, calculate(ARITHMETIC[operator], BigInt(left), BigInt(right)), at);
    }
    if (!(left instanceof Real || right instanceof Real)) return join(machine, left, right, at);
    const divisor = numberOf(machine, right);
    if (divisor === 0 && operator === "divide") machine.fail(at, "zeroDivisor");
    return makeReal(machine, realArithmetic(operator, numberOf(machine, left), divisor));
  };
}

function comparison(machine: Machine, operator: Comparison): Binary {
  const [ifLess, ifEqual, ifGreater] = VERDICTS[operator];
  const verdict = (a: Integer, b: Integer): boolean =>
    a < b ? ifLess : a > b ? ifGreater : a === b ? ifEqual : operator === "notEqual";
  return (left, right) => {
    if (isInteger(left) && isInteger(right)) return verdict(left, right);
    if (left instanceof Real || right instanceof Real)
      return verdict(numberOf(machine, left), numberOf(machine, right));
    if (isString(left) && isString(right)) {
      const { codePoints } = machine;
      return ifLess === ifGreater
        ? codePoints.equals(left, right) === ifEqual
        : verdict(codePoints.compare(left, right), 0);
    }
    return ifLess === ifGreater ? (left === right) === ifEqual : verdict(Number(left), Number(right));
  };
}

/** One binary operation on two evaluated operands, with its check of their kinds. */
export function binary(machine: Machine, { operator, accepts }: Step, at: OperationSite): Binary {
  // "both" and "either" are `and` and `or` without the short circuit.
  let apply: Binary = (left, right) =>
    operator === "xor" ? left !== right : operator === "both" ? left && right : left || right;
  if (isArithmetic(operator)) apply = arithmetic(machine, operator, at);
  if (isComparison(operator)) apply = comparison(machine, operator);
  return (left, right) => {
    const a = kindOf(left);
    const b = kindOf(right);
    if ((a | b) & ~accepts || (a !== b && (a | b) !== NUMBER))
      machine.fail(at, "operands", typeCodeOf(left), typeCodeOf(right));
    try {
      return apply(left, right);
    } catch (error) {
      throw machine.explainIfTooLarge(error, at);
    }
  };
}
