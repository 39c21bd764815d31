// The code of blocks, branches and loops. Control flow is a return value, never an exception.

import { ArrayValue } from "./arrays.js";
import type { Machine, OperationSite } from "./machine.js";
import { fetch, type Operand } from "./operands.js";
import { type Evaluation, type Frame, type Integer, integer, isInteger, Tuple, type Value } from "./values.js";

/** Runs a node for its effect. Gives undefined to go on, BREAK to leave a loop, or the value to return. */
export type Statement = (frame: Frame) => Value | typeof BREAK | undefined;

export const BREAK = Symbol("break");

/** V8 tests a type in line, but calls a routine to compare two values of any type. */
export function isBreak(signal: Value | typeof BREAK): signal is typeof BREAK {
  return typeof signal === "symbol";
}

export function sequence(statements: readonly Statement[]): Statement {
  const [first = (): undefined => undefined, second, third, fourth] = statements;
  if (second === undefined) return first;
  if (third === undefined) {
    return (frame) => {
      const signal = first(frame);
      return signal !== undefined ? signal : second(frame);
    };
  }
  if (fourth === undefined) {
    return (frame) => {
      let signal = first(frame);
      if (signal === undefined) signal = second(frame);
      return signal !== undefined ? signal : third(frame);
    };
  }
  return (frame) => {
    for (let index = 0; index < statements.length; index++) {
      const signal = (statements[index] as Statement)(frame);
      if (signal !== undefined) return signal;
    }
    return undefined;
  };
}

export function thenValue(before: Statement, last: Operand): Evaluation {
  return (frame) => {
    const signal = before(frame);
    // No `break` leaves an operand.
    return signal !== undefined ? (signal as Value) : fetch(last, frame);
  };
}

export function branch(
  machine: Machine,
  test: Operand,
  consequent: Statement,
  alternative: Statement | undefined,
  at: OperationSite,
): Statement {
  return (frame) => {
    const condition = fetch(test, frame);
    if (condition === true) return consequent(frame);
    return condition === false ? alternative?.(frame) : machine.refuse(at, condition, 0);
  };
}

export function choice(
  machine: Machine,
  test: Operand,
  consequent: Operand,
  alternative: Operand,
  at: OperationSite,
): Evaluation {
  return (frame) => {
    const condition = fetch(test, frame);
    return typeof condition === "boolean"
      ? fetch(condition ? consequent : alternative, frame)
      : machine.refuse(at, condition, 0);
  };
}

const afterLoop = (signal: Value | typeof BREAK): Value | undefined => (isBreak(signal) ? undefined : signal);

export function whileLoop(machine: Machine, test: Operand, body: Statement, at: OperationSite): Statement {
  return (frame) => {
    for (;;) {
      if (machine.needsPoll) machine.poll(frame);
      const condition = fetch(test, frame);
      if (condition !== true) return condition === false ? undefined : machine.refuse(at, condition, 0);
      const signal = body(frame);
      if (signal !== undefined) return afterLoop(signal);
    }
  };
}

function successor(value: Integer): Integer {
  return typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : integer(BigInt(value) + 1n);
}

/** The values that a `count` loop has yet to visit. */
class Counting {
  constructor(
    private counter: Integer,
    private readonly last: Integer,
  ) {}

  next(): Value | undefined {
    const { counter } = this;
    if (counter > this.last) return undefined;
    this.counter = successor(counter);
    return counter;
  }
}

/** Those of an `each` loop. */
export class Visiting {
  private done = 0;
  private readonly count: number;
  private readonly keys: readonly Integer[] | undefined;

  constructor(readonly collection: ArrayValue | Tuple) {
    const isTuple = collection instanceof Tuple;
    this.count = isTuple ? collection.elements.length : collection.count;
    this.keys = isTuple || collection.isCompact() ? undefined : collection.keys();
  }

  next(): Value | undefined {
    const { collection } = this;
    if (this.done === this.count) return undefined;
    const index = this.done++;
    return collection instanceof Tuple
      ? (collection.elements[index] ?? null)
      : collection.get(this.keys?.[index] ?? index + 1);
  }
}

export type Turns = Counting | Visiting;
export type StartTurns = (frame: Frame) => Turns;

export function counting(machine: Machine, from: Operand, to: Operand, at: OperationSite): StartTurns {
  return (frame) => {
    const first = fetch(from, frame);
    const last = fetch(to, frame);
    if (!isInteger(first)) return machine.refuse(at, first, 0);
    return isInteger(last) ? new Counting(first, last) : machine.refuse(at, last, 1);
  };
}

export function visiting(machine: Machine, source: Operand, at: OperationSite): StartTurns {
  return (frame) => {
    const collection = fetch(source, frame);
    const hasElements = collection instanceof ArrayValue || collection instanceof Tuple;
    return hasElements ? new Visiting(collection) : machine.refuse(at, collection, 0);
  };
}

/** A loop's variable is a slot, which `body` moves into a cell if it needs one. */
export function forLoop(machine: Machine, start: StartTurns, slot: number, body: Statement): Statement {
  return (frame) => {
    const turns = start(frame);
    for (let value = turns.next(); value !== undefined; value = turns.next()) {
      if (machine.needsPoll) machine.poll(frame);
      frame[slot] = value;
      const signal = body(frame);
      if (signal !== undefined) return afterLoop(signal);
    }
    return undefined;
  };
}

/** Moves the next of the turns in `turnsSlot` to the variable of a loop that has calls in it; see linear.ts. */
export function nextTurn(machine: Machine, turnsSlot: number, slot: number): Statement {
  return (frame) => {
    if (machine.needsPoll) machine.poll(frame);
    const value = (frame[turnsSlot] as Turns).next();
    if (value === undefined) return BREAK;
    frame[slot] = value;
    return undefined;
  };
}
