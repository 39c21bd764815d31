// The code of blocks, branches and loops. Control flow is a return value, never an exception.

import { ArrayValue } from "./arrays.js";
import type { Machine, Operation } from "./machine.js";
import { fetch, type Operand } from "./operands.js";
import { type Code, type Frame, type Integer, integer, isInteger, Real, Tuple, type Value } from "./values.js";

/** Runs a node for its effect. Gives undefined to go on, BREAK to leave a loop, or the value to return. */
export type Statement = (frame: Frame) => Value | undefined;

export const BREAK: Value = new Real(0);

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

export function thenValue(before: Statement, last: Operand): Code {
  return (frame) => {
    const signal = before(frame);
    return signal !== undefined ? signal : fetch(last, frame);
  };
}

export function branch(
  machine: Machine,
  test: Operand,
  consequent: Statement,
  alternative: Statement | undefined,
  at: Operation,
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
  at: Operation,
): Code {
  return (frame) => {
    const condition = fetch(test, frame);
    return typeof condition === "boolean"
      ? fetch(condition ? consequent : alternative, frame)
      : machine.refuse(at, condition, 0);
  };
}

const afterLoop = (signal: Value): Value | undefined => (signal === BREAK ? undefined : signal);

export function whileLoop(machine: Machine, test: Operand, body: Statement, at: Operation): Statement {
  return (frame) => {
    for (;;) {
      const condition = fetch(test, frame);
      if (condition !== true) return condition === false ? undefined : machine.refuse(at, condition, 0);
      const signal = body(frame);
      if (signal !== undefined) return afterLoop(signal);
    }
  };
}

/** A loop's variable is a slot, which `body` moves into a cell if it needs one. */
export function countLoop(
  machine: Machine,
  slot: number,
  from: Operand,
  to: Operand,
  body: Statement,
  at: Operation,
): Statement {
  const successor = (value: Integer): Integer =>
    typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : integer(BigInt(value) + 1n);
  return (frame) => {
    const first = fetch(from, frame);
    const last = fetch(to, frame);
    if (!isInteger(first)) return machine.refuse(at, first, 0);
    if (!isInteger(last)) return machine.refuse(at, last, 1);
    for (let counter = first; counter <= last; counter = successor(counter)) {
      frame[slot] = counter;
      const signal = body(frame);
      if (signal !== undefined) return afterLoop(signal);
    }
    return undefined;
  };
}

export function eachLoop(machine: Machine, slot: number, source: Operand, body: Statement, at: Operation): Statement {
  return (frame) => {
    const collection = fetch(source, frame);
    if (!(collection instanceof ArrayValue || collection instanceof Tuple)) return machine.refuse(at, collection, 0);
    const isTuple = collection instanceof Tuple;
    const count = isTuple ? collection.elements.length : collection.count;
    const keys = isTuple || count === collection.length ? undefined : collection.keys();
    for (let index = 0; index < count; index++) {
      frame[slot] = isTuple ? (collection.elements[index] ?? null) : collection.get(keys?.[index] ?? index + 1);
      const signal = body(frame);
      if (signal !== undefined) return afterLoop(signal);
    }
    return undefined;
  };
}
