// What a module with `//dwasm:import` or `//dwasm:export` offers its host. runtime/heap/boundary.ts explains each function.

/** A number as itself, or NaN for the value in the module's register. */
export type Crossing = number;
/** The address of a value. It is good for as long as the value is alive. */
export type Reference = number;

export const IN_REGISTER: Crossing = Number.NaN;
export const isInRegister: (value: Crossing) => boolean = Number.isNaN;

export interface BoundaryExports {
  unwind(height: number): void;
  push(value: Crossing): number;
  call(callee: Reference, count: number): Crossing;
  callOnNumbers(callee: Reference, count: number, a: number, b: number, c: number, d: number): Crossing;

  hold(callee: Reference): number;
  release(callee: Reference): void;
  isAlive(object: Reference): number;

  make(type: number, word: number): void;
  makeReal(real: number): void;
  makeInteger(integer: bigint, digits: number): void;
  makeString(length: number): void;
  makeArray(length: number): Reference;
  makeTuple(shape: Reference, count: number): Reference;
  setName(tuple: Reference, position: number, name: Reference, length: number): Reference;
  makeFunction(): Reference;

  type(): number;
  word(): number;
  textAddress(): number;
  textLength(): number;
  integer(): bigint;

  listLength(array: Reference): number;
  keys(arrayOrTuple: Reference): Crossing;
  item(array: Reference, key: number): Crossing;
  setItem(array: Reference, key: number, value: Crossing): void;
  entry(array: Reference, key: bigint): Crossing;
  setEntry(array: Reference, key: bigint, value: Crossing): void;
  shape(tuple: Reference): Reference;
  element(tuple: Reference, position: number): Crossing;
  setElement(tuple: Reference, position: number, value: Crossing): void;
}

export type Callable = (...values: unknown[]) => unknown;

/** The names of a tuple's elements, with the position of each that has none. */
export type TupleKeys = readonly (string | number)[];
