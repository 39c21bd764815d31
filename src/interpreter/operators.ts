// The code of one binary operation, a "step" of a chain such as `a + b - c`, with small integers and doubles handled in
// line. Each operator has a function of its own, so that V8 specialises each for the numbers that it meets.

import { INT, REAL, STRING } from "../ir/kinds.js";
import type { Step } from "../ir/nodes.js";
import { isComparison, shortCircuits } from "../ir/operations.js";
import { binary, joinStrings, VERDICTS } from "./arithmetic.js";
import { ArrayValue } from "./arrays.js";
import type { Evaluation } from "./frames.js";
import type { Machine } from "./machine.js";
import { fetch, type Operand } from "./operands.js";
import type { OperationSite } from "./sites.js";
import { longestShort } from "./strings.js";
import { isString, Real } from "./values.js";

function shortCircuit(
  machine: Machine,
  decisive: boolean,
  left: Operand,
  right: Operand,
  at: OperationSite,
): Evaluation {
  return (frame) => {
    const a = fetch(left, frame);
    if (a === decisive) return a;
    if (a !== !decisive) return machine.refuse(at, a, 0);
    const b = fetch(right, frame);
    return typeof b === "boolean" ? b : machine.refuse(at, b, 1);
  };
}

/** `left + [element]`, without making the right operand if the left is a dense array. */
export function appendCode(
  machine: Machine,
  step: Step,
  left: Operand,
  element: Operand,
  at: OperationSite,
): Evaluation {
  const general = binary(machine, step, at);
  return (frame) => {
    const array = fetch(left, frame);
    const value = fetch(element, frame);
    if (!(array instanceof ArrayValue) || array.length === 0) return general(array, new ArrayValue([null, value]));
    machine.noteAllocation(16, at);
    try {
      return array.appended(value);
    } catch (error) {
      throw machine.explainIfTooLarge(error, at);
    }
  };
}

export function stepCode(machine: Machine, step: Step, left: Operand, right: Operand, at: OperationSite): Evaluation {
  const { operator } = step;
  if (shortCircuits(operator)) return shortCircuit(machine, operator === "or", left, right, at);
  const general = binary(machine, step, at);
  const anything: Evaluation = (frame) => general(fetch(left, frame), fetch(right, frame));
  const takesStrings = (step.accepts & STRING) !== 0;
  if (!(step.accepts & INT)) return anything;
  const doubles = (step.accepts & REAL) !== 0 && machine.conventions.reals === "double";
  // A result within these bounds is exact and needs no wrapping.
  const highest = machine.highestSmallInt;
  const lowest = -highest;

  // `n - 1` and `n < 2` are common enough for code of their own.
  const constant = step.operand.kind === "constant" && typeof right.value === "number" ? right.value : undefined;
  if (constant !== undefined && (operator === "add" || operator === "subtract")) {
    const addend = operator === "add" ? constant : 0 - constant;
    return (frame) => {
      const a = fetch(left, frame);
      return typeof a === "number" && a + addend <= highest && a + addend >= lowest ? a + addend : general(a, constant);
    };
  }

  if (isComparison(operator)) {
    const [ifLess, ifEqual, ifGreater] = VERDICTS[operator];
    if (constant !== undefined) {
      return (frame) => {
        const a = fetch(left, frame);
        if (typeof a !== "number") return general(a, constant);
        return a < constant ? ifLess : a > constant ? ifGreater : ifEqual;
      };
    }
    const equatesStrings = takesStrings && ifLess === ifGreater;
    return (frame) => {
      const a = fetch(left, frame);
      const b = fetch(right, frame);
      if (typeof a === "number" && typeof b === "number") return a < b ? ifLess : a > b ? ifGreater : ifEqual;
      if (typeof a === "string" && typeof b === "string" && equatesStrings) return a === b ? ifEqual : ifLess;
      if (a instanceof Real && b instanceof Real && doubles) {
        if (a.value < b.value) return ifLess;
        if (a.value > b.value) return ifGreater;
      }
      return general(a, b);
    };
  }
  switch (operator) {
    case "add": {
      const mostUnits = longestShort();
      return (frame) => {
        const a = fetch(left, frame);
        const b = fetch(right, frame);
        if (typeof a === "number" && typeof b === "number") {
          const sum = a + b;
          if (sum <= highest && sum >= lowest) return sum;
        } else if (typeof b === "string" && takesStrings) {
          if (typeof a === "string" && a.length + b.length <= mostUnits) {
            machine.noteAllocation(4, at);
            return a + b;
          }
          if (isString(a)) return joinStrings(machine, a, b, at);
        } else if (a instanceof Real && b instanceof Real && doubles) return new Real(a.value + b.value);
        return general(a, b);
      };
    }
    case "subtract":
      return (frame) => {
        const a = fetch(left, frame);
        const b = fetch(right, frame);
        if (typeof a === "number" && typeof b === "number") {
          const difference = a - b;
          if (difference <= highest && difference >= lowest) return difference;
        } else if (a instanceof Real && b instanceof Real && doubles) return new Real(a.value - b.value);
        return general(a, b);
      };
    // Adding 0 to an integer result turns JavaScript's -0 into 0.
    case "multiply":
      return (frame) => {
        const a = fetch(left, frame);
        const b = fetch(right, frame);
        if (typeof a === "number" && typeof b === "number") {
          const product = a * b + 0;
          if (product <= highest && product >= lowest) return product;
        } else if (a instanceof Real && b instanceof Real && doubles) return new Real(a.value * b.value);
        return general(a, b);
      };
    case "divide":
    case "quotient": {
      const roundsDown = operator === "divide";
      return (frame) => {
        const a = fetch(left, frame);
        const b = fetch(right, frame);
        if (typeof a === "number" && typeof b === "number") {
          if (b > 0 || b < -1) return (roundsDown ? Math.floor(a / b) : Math.trunc(a / b)) + 0;
        } else if (a instanceof Real && b instanceof Real && doubles && b.value !== 0)
          return new Real(a.value / b.value);
        return general(a, b);
      };
    }
    case "modulo":
      return (frame) => {
        const a = fetch(left, frame);
        const b = fetch(right, frame);
        return typeof a === "number" && typeof b === "number" && a >= 0 && b > 0 ? a % b : general(a, b);
      };
    default:
      return anything;
  }
}
