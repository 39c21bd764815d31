// What a module with `//dwasm:import` or `//dwasm:export` offers its host. runtime/heap/boundary.ts explains each function.

/** A number as itself, or NaN for the value in the module's register. */
export type Transferred = number;
/** The address of a value. It is good for as long as the value is alive. */
export type Reference = number;

export const IN_REGISTER: Transferred = Number.NaN;
export const isInRegister: (value: Transferred) => boolean = Number.isNaN;

export interface BoundaryExports {
  unwind(height: number): void;
  push(value: Transferred): number;
  call(callee: Reference, count: number): Transferred;
  callOnNumbers(callee: Reference, count: number, a: number, b: number, c: number, d: number): Transferred;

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
  keys(arrayOrTuple: Reference): Transferred;
  item(array: Reference, key: number): Transferred;
  setItem(array: Reference, key: number, value: Transferred): void;
  entry(array: Reference, key: bigint): Transferred;
  setEntry(array: Reference, key: bigint, value: Transferred): void;
  shape(tuple: Reference): Reference;
  element(tuple: Reference, position: number): Transferred;
  setElement(tuple: Reference, position: number, value: Transferred): void;
}

export type Callable = (...values: unknown[]) => unknown;

/** The names of a tuple's elements, with the position of each that has none. */
export type TupleKeys = readonly (string | number)[];
