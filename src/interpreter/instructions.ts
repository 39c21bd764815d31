// A function as calls.ts runs it: a list of instructions, which linear.ts lays out.

import type { Statement } from "./frames.js";
import { fixed, type Operand } from "./operands.js";
import type { OperationSite } from "./sites.js";

/** Marks a tail call, in place of the slot for the result. The callee returns straight to this function's caller. */
export const TAIL = -1;

const NO_OPERAND = fixed(null);
const NO_STATEMENT: Statement = () => undefined;

/** Opcodes are numbers, because an engine must first check that a string is one before it can switch on it. */
export enum Opcode {
  Run,
  Assign,
  Test,
  Call,
  Return,
}

export type Action =
  /** Runs a tree of closures. If that gives BREAK, it goes to the target. */
  | { readonly opcode: Opcode.Run; readonly statement: Statement }
  | { readonly opcode: Opcode.Assign; readonly operand: Operand; readonly slot: number }
  /** Goes to the target if the operand is false. */
  | { readonly opcode: Opcode.Test; readonly operand: Operand; readonly at: OperationSite }
  /** Calls the operand, and puts the result in the slot. */
  | {
      readonly opcode: Opcode.Call;
      readonly operand: Operand;
      readonly passed: readonly Operand[];
      readonly slot: number;
      readonly at: OperationSite;
    }
  | { readonly opcode: Opcode.Return; readonly operand: Operand };

/** An action and what follows it. It has the fields of every action, as engines read objects of one shape fastest. */
export class LinearInstruction {
  readonly opcode: Opcode;
  readonly statement: Statement = NO_STATEMENT;
  readonly operand: Operand = NO_OPERAND;
  readonly passed: readonly Operand[] = [];
  readonly slot: number = 0;
  readonly at: OperationSite | undefined = undefined;
  next: LinearInstruction = this;
  target: LinearInstruction = this;

  constructor(action: Action) {
    this.opcode = action.opcode;
    Object.assign(this, action);
  }
}

export const ANY_COUNT = -1;

export interface PreparedBody {
  readonly name: string;
  /** The number of parameters, or ANY_COUNT if the function is variadic. */
  readonly arity: number;
  readonly firstCapturedSlot: number;
  readonly frameSize: number;
  readonly entry: LinearInstruction;
}
