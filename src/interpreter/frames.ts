// The variables of a call, and the two kinds of code that run on them.

import type { Turns } from "./turns.js";
import type { Cell, Value } from "./values.js";

/** The slots of one call: the caller's frame, the parameters, what the closure has captured, then the other variables. */
export type Frame = (Value | Cell | Frame | Turns)[];
export const CALLER_SLOT = 0;
export const FIRST_PARAMETER_SLOT = 1;

/** A list of nulls. A frame too long for the literals below is sliced from it. */
const blank: Frame = [null];

/** A literal is made in line and has no holes, so it is quicker to make and to read than `new Array(size)`. */
export function newFrame(size: number, caller: Frame | null): Frame {
  if (size <= 4) return [caller, null, null, null];
  if (size <= 8) return [caller, null, null, null, null, null, null, null];
  if (size <= 14) return [caller, null, null, null, null, null, null, null, null, null, null, null, null, null];
  while (blank.length < size) blank.push(null);
  const frame = blank.slice(0, size);
  frame[CALLER_SLOT] = caller;
  return frame;
}

/** Evaluates one node. The whole program is built from these before it starts. */
export type Evaluation = (frame: Frame) => Value;

/** Runs a node for its effect. Gives undefined to go on, BREAK to leave a loop, or the value to return. */
export type Statement = (frame: Frame) => Value | typeof BREAK | undefined;

export const BREAK = Symbol("break");

/** V8 tests a type in line, but calls a routine to compare two values of any type. */
export function isBreak(signal: Value | typeof BREAK): signal is typeof BREAK {
  return typeof signal === "symbol";
}
