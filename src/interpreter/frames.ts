// The variables of a call, and the two kinds of code that run on them.

import type { Turns } from "./turns.js";
import type { Cell, Value } from "./values.js";

/** The slots of one call: the caller's frame, the parameters, what the closure has captured, then the other variables. */
export type Frame = (Value | Cell | Frame | Turns)[];
export const CALLER_SLOT = 0;
export const FIRST_PARAMETER_SLOT = 1;

/** Evaluates one node. The whole program is built from these before it starts. */
export type Evaluation = (frame: Frame) => Value;

/** Runs a node for its effect. Gives undefined to go on, BREAK to leave a loop, or the value to return. */
export type Statement = (frame: Frame) => Value | typeof BREAK | undefined;

export const BREAK = Symbol("break");

/** V8 tests a type in line, but calls a routine to compare two values of any type. */
export function isBreak(signal: Value | typeof BREAK): signal is typeof BREAK {
  return typeof signal === "symbol";
}
