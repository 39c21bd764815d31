// `n - 1` and `n < 2`: a variable and a constant. They are what recursive functions mostly pass and test, and the
// call of a closure costs more than the operation itself, so calls.ts works them out in line when it can.

import { INT } from "../ir/kinds.js";
import type { Step } from "../ir/nodes.js";
import { isComparison } from "../ir/operations.js";
import { VERDICTS } from "./arithmetic.js";
import type { Frame } from "./frames.js";
import { fetch, type Immediate, type Operand } from "./operands.js";
import type { Value } from "./values.js";

export function immediateOf({ slot }: Operand, { operator, accepts, operand }: Step): Immediate | undefined {
  if (slot < 0 || !(accepts & INT) || operand.kind !== "constant" || typeof operand.value !== "bigint") return;
  const constant = Number(operand.value);
  if (!fits32(constant)) return;
  if (isComparison(operator)) return { slot, constant, verdicts: VERDICTS[operator] };
  if (operator === "add") return { slot, constant, verdicts: undefined };
  return operator === "subtract" ? { slot, constant: 0 - constant, verdicts: undefined } : undefined;
}

/** An integer of 32 bits is exact and needs no wrapping in any language. */
function fits32(value: number): boolean {
  return (value | 0) === value;
}

/** Like `fetch`. All but small integers are left to the operand's code, which also raises the errors. */
export function fetchInLine(operand: Operand, frame: Frame): Value {
  const { immediate } = operand;
  if (immediate !== undefined) {
    const { slot, constant, verdicts } = immediate;
    const value = frame[slot];
    if (typeof value === "number") {
      if (verdicts !== undefined) return verdicts[value < constant ? 0 : value > constant ? 2 : 1];
      if (fits32(value + constant)) return value + constant;
    }
  }
  return fetch(operand, frame);
}
