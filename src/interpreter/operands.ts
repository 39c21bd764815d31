// An operand of an operation. Most are variables or constants, which are fetched without a call.

import type { Evaluation, Frame } from "./frames.js";
import type { Value } from "./values.js";

/**
 * Adds a constant to the variable in a slot or, given the results for less, equal and greater, compares the two; see
 * immediates.ts.
 */
export interface Immediate {
  readonly slot: number;
  readonly constant: number;
  readonly verdicts: readonly [ifLess: boolean, ifEqual: boolean, ifGreater: boolean] | undefined;
}

export class Operand {
  constructor(
    /** The slot of the frame that holds the operand, or -1 if it is not a local variable. */
    readonly slot: number,
    /** If there is no slot, the code that computes the operand. */
    readonly code: Evaluation | undefined,
    /** If there is neither slot nor code, the operand itself: a constant, or the storage of a global variable. */
    public value: Value,
    /** What `code` does, if it is that simple. */
    readonly immediate?: Immediate,
  ) {}
}

export function fetch(operand: Operand, frame: Frame): Value {
  const { slot, code } = operand;
  // builder.ts never gives an operand a slot that holds a Cell, so the slot has the value itself.
  return slot >= 0 ? (frame[slot] as Value) : code === undefined ? operand.value : code(frame);
}

export function computed(code: Evaluation, immediate?: Immediate): Operand {
  return new Operand(-1, code, null, immediate);
}

export function fixed(value: Value): Operand {
  return new Operand(-1, undefined, value);
}

/** The values in an array of just the right size, after `skipped` nulls. */
export function fetchAll(operands: readonly Operand[], frame: Frame, skipped: 0 | 1 = 0): Value[] {
  const values: Value[] = new Array(skipped + operands.length);
  if (skipped > 0) values[0] = null;
  for (let index = 0; index < operands.length; index++)
    values[skipped + index] = fetch(operands[index] as Operand, frame);
  return values;
}
