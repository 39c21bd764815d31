// A function as calls.ts runs it: a list of instructions, which linear.ts lays out.

import type { Statement } from "./frames.js";
import type { Operand } from "./operands.js";
import type { OperationSite } from "./sites.js";

/** In place of the slot for a call's result: the callee takes this function's place, and gives it to the caller. */
export const TAIL = -1;

export class Call {
  constructor(
    readonly callee: Operand,
    readonly operands: readonly Operand[],
    readonly resultSlot: number,
    /** Its number in the machine's table of calls. */
    readonly site: number,
    readonly at: OperationSite,
  ) {}
}

/** Goes to its instruction's target if the condition is `wanted`. */
export class Test {
  constructor(
    readonly condition: Operand,
    readonly wanted: boolean,
    readonly at: OperationSite,
  ) {}
}

/** One step of a function: a statement without calls, a test or a call. The other two are unset. */
export class Instruction {
  readonly statement: Statement | undefined;
  readonly test: Test | undefined;
  readonly call: Call | undefined;
  next: Instruction = this;
  /** Where a test may go instead, and where a statement goes that gives BREAK. */
  target: Instruction = this;

  constructor(action: Statement | Test | Call) {
    this.statement = typeof action === "function" ? action : undefined;
    this.test = action instanceof Test ? action : undefined;
    this.call = action instanceof Call ? action : undefined;
  }
}

export const ANY_COUNT = -1;

export interface PreparedBody {
  readonly name: string;
  /** ANY_COUNT if it is variadic. */
  readonly arity: number;
  readonly firstCapturedSlot: number;
  readonly frameSize: number;
  readonly entry: Instruction;
}
