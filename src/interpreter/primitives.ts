// The code of the primitives, and of access to tuples.

import { fits64 } from "../../runtime/host/bigints.js";
import { Halt } from "../../runtime/host/errors.js";
import { NotANumber } from "../../runtime/host/input.js";
import type { Shape } from "../ir/nodes.js";
import { acceptedKinds, type Primitive } from "../ir/operations.js";
import { positionIn } from "../ir/shapes.js";
import { fitInteger, makeReal, numberOf } from "./arithmetic.js";
import { ArrayValue } from "./arrays.js";
import type { Evaluation } from "./frames.js";
import type { Integer } from "./integers.js";
import { libraryMeaning } from "./library.js";
import type { Machine } from "./machine.js";
import { fetch, fetchAll, fixed, type Operand } from "./operands.js";
import type { OperationSite } from "./sites.js";
import type { Text } from "./strings.js";
import { type Closure, isString, kindOf, Real, Tuple, type Value, valueOfConstant } from "./values.js";

/** Takes operands whose kinds have been checked, which is what the casts below rely on. */
type Meaning = (first: Value, second: Value, third: Value) => Value;

function storeElement(machine: Machine, array: ArrayValue<Value>, key: Integer, value: Value, at: OperationSite): null {
  machine.noteAllocation(8, at);
  try {
    array.set(key, value);
    return null;
  } catch (error) {
    throw machine.explainIfTooLarge(error, at);
  }
}

function meaningOf(machine: Machine, name: Exclude<Primitive, "write" | "fail">, at: OperationSite): Meaning {
  const { codePoints, conventions } = machine;
  const { input, beforeRead } = machine.environment;
  const negate = (number: Value): Value => {
    if (number instanceof Real) return new Real(-number.value);
    return typeof number === "number" && -number <= machine.highestSmallInt
      ? 0 - number
      : fitInteger(machine, -BigInt(number as Integer), at);
  };
  const key = (value: Value): Integer => {
    const given = value as Integer;
    if (typeof given === "bigint" && !fits64(given)) machine.fail(at, "hugeKey");
    return given < 1 ? machine.fail(at, "key", given) : given;
  };
  const read = (next: () => bigint | number | string | NotANumber | undefined) => (): Value => {
    machine.flush();
    beforeRead?.(() => machine.interruptionAt(at));
    const result = next();
    if (result instanceof NotANumber) return machine.fail(at, "input", result.kind, 0, [result.word]);
    return typeof result === "string" ? codePoints.fromJavaScript(result) : valueOfConstant(result ?? null);
  };
  switch (name) {
    case "negate":
      return negate;
    case "plus":
      return (number) => number;
    case "not":
      return (boolean) => !boolean;
    case "abs":
      return (number) =>
        number instanceof Real ? new Real(Math.abs(number.value)) : (number as Integer) < 0 ? negate(number) : number;
    case "floor":
      return (number) => {
        if (!(number instanceof Real)) return number;
        const whole = Math.floor(number.value) + 0;
        if (Math.abs(whole) <= machine.highestSmallInt) return whole;
        return Number.isFinite(whole) ? fitInteger(machine, BigInt(whole), at) : machine.fail(at, "domain");
      };
    case "sqrt":
      return (number) =>
        numberOf(machine, number) < 0
          ? machine.fail(at, "domain")
          : makeReal(machine, Math.sqrt(numberOf(machine, number)));
    case "toReal":
      return (number) => new Real(numberOf(machine, number));
    case "index":
      return (array, index) => (array as ArrayValue<Value>).get(key(index));
    case "store":
      return (array, index, value) => storeElement(machine, array as ArrayValue<Value>, key(index), value, at);
    case "remove":
      return (array, index) => (array as ArrayValue<Value>).remove(key(index));
    case "keys":
      return (array) => {
        machine.noteAllocation((array as ArrayValue<Value>).count, at);
        return new ArrayValue([null as Value].concat((array as ArrayValue<Value>).keys()));
      };
    case "length":
      return (value) =>
        isString(value)
          ? codePoints.length(value)
          : value instanceof Tuple
            ? value.elements.length
            : (value as ArrayValue<Value>).count;
    case "slice":
      return (text, first, last) => {
        machine.noteAllocation(4, at);
        return codePoints.slice(text as Text, Number(first), Number(last));
      };
    case "text":
      return (value) => (isString(value) ? value : codePoints.fromJavaScript(machine.text(value, at)));
    case "functionName":
      return (closure) => (closure as Closure).routine.name;
    case "readInt":
      return read(() => input.readInt(conventions.integers === "unbounded"));
    case "readReal":
      return read(() => input.readReal());
    case "readLine":
      return read(() => input.readLine());
    case "halt":
      return () => {
        throw new Halt();
      };
    default:
      return libraryMeaning(machine, name, at, machine.random);
  }
}

function checked(
  machine: Machine,
  name: Exclude<Primitive, "write" | "fail">,
  count: number,
  at: OperationSite,
): Meaning {
  const meaning = meaningOf(machine, name, at);
  const [a = 0, b = 0, c = 0] = [0, 1, 2].map((position) => acceptedKinds(name, position));
  return (first, second, third) => {
    if (count > 0 && !(kindOf(first) & a)) machine.refuse(at, first, 0);
    if (count > 1 && !(kindOf(second) & b)) machine.refuse(at, second, 1);
    if (count > 2 && !(kindOf(third) & c)) machine.refuse(at, third, 2);
    try {
      return meaning(first, second, third);
    } catch (error) {
      throw machine.explainIfTooLarge(error, at);
    }
  };
}

export function primitiveCode(
  machine: Machine,
  name: Primitive,
  operands: readonly Operand[],
  at: OperationSite,
): Evaluation {
  if (name === "fail") {
    return (frame) =>
      machine.fail(
        at,
        "raised",
        0,
        0,
        fetchAll(operands, frame).map((value) => machine.text(value, at)),
      );
  }
  if (name === "write") {
    return (frame) => {
      const values = fetchAll(operands, frame);
      let text = "";
      try {
        for (const value of values) text += machine.text(value, at);
      } catch (error) {
        throw machine.explainIfTooLarge(error, at);
      }
      machine.write(text);
      return null;
    };
  }
  const general = checked(machine, name, operands.length, at);
  const [first = fixed(null), second = fixed(null), third = fixed(null)] = operands;
  switch (name) {
    case "index":
      return (frame) => {
        const array = fetch(first, frame);
        const key = fetch(second, frame);
        if (!(array instanceof ArrayValue) || typeof key !== "number" || key < 1) return general(array, key, null);
        return key <= array.length ? (array.row[key - array.base] ?? null) : array.get(key);
      };
    case "store":
      return (frame) => {
        const array = fetch(first, frame);
        const key = fetch(second, frame);
        const value = fetch(third, frame);
        if (!(array instanceof ArrayValue) || typeof key !== "number" || key < 1) return general(array, key, value);
        // Keys up to `writable` are in `row`, a list that no other array shares. Filling an empty slot must update the
        // count.
        const index = key - array.base;
        if (key <= array.writable && array.row[index] !== undefined) array.row[index] = value;
        else storeElement(machine, array, key, value, at);
        return null;
      };
    case "sqrt":
      return (frame) => {
        const number = fetch(first, frame);
        return number instanceof Real && number.value >= 0
          ? makeReal(machine, Math.sqrt(number.value))
          : general(number, null, null);
      };
    case "length":
      return (frame) => {
        const value = fetch(first, frame);
        return value instanceof ArrayValue ? value.count : general(value, null, null);
      };
    case "not":
      return (frame) => {
        const value = fetch(first, frame);
        return typeof value === "boolean" ? !value : general(value, null, null);
      };
    default:
      return (frame) => general(fetch(first, frame), fetch(second, frame), fetch(third, frame));
  }
}

/** Only a tuple has a shape, which lists its element names. Looking for one is faster than `instanceof`. */
function hasShape(value: Value, shape: Shape): value is Tuple {
  return (value as Partial<Tuple> | null)?.shape === shape;
}

/** Reads an element, or stores `source` in it. It remembers where the key was in the last shape that it met. */
export function elementCode(
  machine: Machine,
  target: Operand,
  key: string | number,
  source: Operand | undefined,
  at: OperationSite,
): Evaluation {
  let shape: Shape = { names: [], typeCode: 0 };
  let position = 0;
  const find = (value: Value): Value[] => {
    if (!(value instanceof Tuple)) return machine.refuse(at, value, 0);
    const found = positionIn(value.shape, key);
    const { typeCode, names } = value.shape;
    if (found < 0) machine.fail(at, "element", typeCode, names.length, names.filter(Boolean));
    shape = value.shape;
    position = found;
    return value.elements;
  };
  if (source === undefined) {
    return (frame) => {
      const tuple = fetch(target, frame);
      const elements = hasShape(tuple, shape) ? tuple.elements : find(tuple);
      return elements[position] ?? null;
    };
  }
  return (frame) => {
    const tuple = fetch(target, frame);
    const value = fetch(source, frame);
    const elements = hasShape(tuple, shape) ? tuple.elements : find(tuple);
    elements[position] = value;
    return null;
  };
}
