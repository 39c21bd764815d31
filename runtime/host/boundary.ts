// What a module with `//dwasm:import` or `//dwasm:export` offers its host. runtime/heap/boundary.ts explains each
// function. A tuple's "shape" is the object that lists its element names.

/**
 * A value as it crosses to or from the module. A number crosses as itself. Any other value waits in the "register", a
 * slot in the module that holds one value, and NaN crosses in its place.
 */
export type Transferred = number;
/** The address of a value. It is good for as long as the value is alive. */
export type Reference = number;

export const IN_REGISTER: Transferred = Number.NaN;
export const isInRegister: (value: Transferred) => boolean = Number.isNaN;

export interface BoundaryExports {
  unwind(height: number): void;
  /** Pushes a value on the module's shadow stack, which keeps it alive, and gives the stack's new height. */
  push(value: Transferred): number;
  call(callee: Reference, count: number): Transferred;
  callOnNumbers(callee: Reference, count: number, a: number, b: number, c: number, d: number): Transferred;

  /** Keeps a function alive until `release`, and gives its number of parameters. */
  hold(callee: Reference): number;
  release(callee: Reference): void;
  isAlive(object: Reference): number;

  // The `make…` functions put a value in the register. In `make` itself, `type` is a TYPE_ code, and `payload` is
  // 0 or 1 for a boolean, and the Reference of an array, a tuple or a function.
  make(type: number, payload: number): void;
  makeReal(real: number): void;
  makeInteger(integer: bigint, digits: number): void;
  makeString(length: number): void;
  makeArray(length: number): Reference;
  makeTuple(shape: Reference, count: number): Reference;
  setName(tuple: Reference, position: number, name: Reference, length: number): Reference;
  makeFunction(): Reference;

  // These read the value in the register. `type` and `word` give back the two arguments of `make`.
  type(): number;
  word(): number;
  textAddress(): number;
  textLength(): number;
  integer(): bigint;

  // `item` reads an array by a 32-bit key and `entry` by a 64-bit key. `element` reads a tuple by position.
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
