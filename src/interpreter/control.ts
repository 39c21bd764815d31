// The code of blocks, branches and loops. Control flow is a return value, never an exception. That value is the
// `signal`: undefined to go on, BREAK to leave a loop, or else the function's result. A loop calls `machine.poll` to
// check for an interruption and for too much memory.

import { ArrayValue } from "./arrays.js";
import { BREAK, type Evaluation, type Frame, isBreak, type Statement } from "./frames.js";
import type { Machine } from "./machine.js";
import { fetch, type Operand } from "./operands.js";
import type { OperationSite } from "./sites.js";
import { Counting, type Turns, Visiting } from "./turns.js";
import { isInteger, Tuple, type Value } from "./values.js";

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
      if (machine.needsPoll) machine.poll(frame, at);
      const condition = fetch(test, frame);
      if (condition !== true) return condition === false ? undefined : machine.refuse(at, condition, 0);
      const signal = body(frame);
      if (signal !== undefined) return afterLoop(signal);
    }
  };
}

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

/** The loop's variable is a slot of the frame. If closures share it, `body` first moves it into a cell on the heap. */
export function forLoop(
  machine: Machine,
  start: StartTurns,
  slot: number,
  body: Statement,
  at: OperationSite,
): Statement {
  return (frame) => {
    const turns = start(frame);
    for (let value = turns.next(); value !== undefined; value = turns.next()) {
      if (machine.needsPoll) machine.poll(frame, at);
      frame[slot] = value;
      const signal = body(frame);
      if (signal !== undefined) return afterLoop(signal);
    }
    return undefined;
  };
}

/**
 * Starts an iteration of a loop that has calls in it (linear.ts): moves the next value of the iterator in `turnsSlot`
 * to the loop's variable.
 */
export function nextTurn(machine: Machine, turnsSlot: number, slot: number, at: OperationSite): Statement {
  return (frame) => {
    if (machine.needsPoll) machine.poll(frame, at);
    const value = (frame[turnsSlot] as Turns).next();
    if (value === undefined) return BREAK;
    frame[slot] = value;
    return undefined;
  };
}
