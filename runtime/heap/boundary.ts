// The module's side of calls between the program and JavaScript. The host never sees the heap's layout: it builds
// and takes apart values with these functions, which docs/module-format.md lists.
//
// Most values that cross are numbers, so every value crosses as an f64. NaN says "it is something else, and it is in
// the register", a root that holds one value in transit. To pass the string "a", the host calls `makeString`, and then
// `push(NaN)`. The host knows an array, tuple or function by its address, which holds for as long as the value lives.

import { FAILURE_STACK_OVERFLOW, TYPE_ARRAY, TYPE_BOOL, TYPE_FUNC, TYPE_TUPLE } from "../protocol";
import { allocate } from "./allocator";
import { arrayGet, arrayNew, arrayRemove, arraySet, countOf, highestKey } from "./arrays";
import { hexadecimalLength, hexadecimalText, takeBig } from "./big/exchange";
import { clearErrorPlace, failPlain, typeCode } from "./failures";
import { called, exported, imported, take } from "./host";
import { boxInt } from "./integers";
import { arrayKeys } from "./keys";
import {
  CODE_ARITY,
  LAYOUT_RECORD,
  RECORD_DESCRIPTOR,
  SHAPE_NAMES,
  TAG_ARRAY,
  TAG_BIG,
  TAG_BOOL,
  TAG_FUNC,
  TAG_INTERNAL,
  TAG_STRING,
  TAG_TUPLE,
  WORD,
} from "./layout";
import { flush } from "./output";
import { invoke } from "./program";
import { popRoots, pushRoot, stackLimit, stackTop } from "./roots";
import { heapBase, isMarked } from "./space";
import { byteLength, bytesOf, finishString, stringNew } from "./strings";
import { nameAt, shapeNew, shapeOf, tupleNew } from "./tuples";
import { addressOf, FIRST_INLINE_INT, INT_BIAS, layoutOf, NONE, slotsOf, tagged, tagOf, unboxInt } from "./values";

// The first two roots on the shadow stack. The host counts the stack's height from above them.
const REGISTER = 0;
/** An array of the functions that JavaScript holds, each under its own address. */
const HELD = 8;
const ROOTS_BYTES = 16;
let roots: usize = 0;

/** The descriptor that all closures for JavaScript functions share. The function that it names calls `callHost`. */
let hostCode: usize = 0;
/**
 * The closure for a JavaScript function is padded to this size, which makes collections come sooner. Each such closure
 * keeps memory alive in JavaScript, and only a collection here can release that.
 */
const HOST_FUNCTION_BYTES = 256;

const MAX_SAFE_INTEGER: f64 = 9007199254740991;
const NEGATIVE_ZERO: u64 = u64(1) << 63;
/** JavaScript may hand over a NaN with any bits, and most of those mean other values here. */
const QUIET_NAN: u64 = u64(0x7ff8) << 48;

export function startBoundary(code: usize): void {
  hostCode = code;
  roots = stackTop;
  pushRoot(NONE);
  pushRoot(NONE);
}

function register(): u64 {
  return load<u64>(roots, REGISTER);
}

function setRegister(value: u64): void {
  store<u64>(roots, value, REGISTER);
}

function boxReal(real: f64): u64 {
  return Number.isNaN(real) ? QUIET_NAN : reinterpret<u64>(real);
}

function boxNumber(number: f64): u64 {
  const isInteger = trunc(number) === number && abs(number) <= MAX_SAFE_INTEGER;
  if (!isInteger || reinterpret<u64>(number) === NEGATIVE_ZERO) return boxReal(number);
  const boxed = u64(i64(number)) + INT_BIAS;
  return boxed >= FIRST_INLINE_INT ? boxed : boxInt(i64(number));
}

/** The value that the host passed. It is left in the register, which keeps it alive. */
function receive(number: f64): u64 {
  if (!Number.isNaN(number)) setRegister(boxNumber(number));
  return register();
}

function send(value: u64): f64 {
  if (value >= FIRST_INLINE_INT) return f64(i64(value - INT_BIAS));
  // All that is not a real reads as a NaN.
  const number = reinterpret<f64>(value);
  if (Number.isNaN(number)) setRegister(value);
  return number;
}

// Calls.

function setStackTop(top: usize): void {
  popRoots((stackTop - top) / WORD);
}

function height(): u32 {
  return u32(stackTop - roots) - ROOTS_BYTES;
}

export function unwind(to: u32): void {
  setStackTop(roots + ROOTS_BYTES + to);
}

function checkStack(): void {
  if (stackTop >= stackLimit) failPlain(FAILURE_STACK_OVERFLOW);
}

/** Pushes an argument, or anything else that must stay alive for a while, and gives the stack's new height. */
export function push(value: f64): u32 {
  checkStack();
  pushRoot(receive(value));
  return height();
}

/** Calls a function on as many pushed values as it has parameters, and pops them. */
export function call(callee: usize, count: u32): f64 {
  const first = stackTop - count * WORD;
  setRegister(NONE);
  const value = invoke(tagged(TAG_FUNC, callee), count, first);
  const result = inline.always(send(value));
  setStackTop(first);
  inline.always(flush());
  return result;
}

function pushNumber(number: f64): void {
  const value = inline.always(boxNumber(number));
  inline.always(pushRoot(value));
}

/** Pushes up to four numbers and calls, all in one call from the host. A NaN here is the real NaN, not the register. */
export function callOnNumbers(callee: usize, count: u32, a: f64, b: f64, c: f64, d: f64): f64 {
  // Older engines inline nothing themselves, and calls would be most of the cost.
  inline.always(checkStack());
  if (count > 0) inline.always(pushNumber(a));
  if (count > 1) inline.always(pushNumber(b));
  if (count > 2) inline.always(pushNumber(c));
  if (count > 3) inline.always(pushNumber(d));
  return inline.always(call(callee, count));
}

/**
 * The result of the host's `called` or `imported`. The host pushes it and then unwinds the shadow stack, which leaves
 * the value just above the top.
 */
function hostResult(): u64 {
  return load<u64>(stackTop);
}

/** What the program enters when it calls a JavaScript function, which is variadic. */
export function callHost(callee: u64, operands: u64): u64 {
  flush();
  called(addressOf(callee), send(operands), height());
  return hostResult();
}

export function importValue(name: u64): u64 {
  flush();
  imported(send(name), height());
  return hostResult();
}

export function exportValue(name: u64, value: u64): void {
  if (tagOf(value) === TAG_FUNC) exported(send(name), addressOf(value), height());
}

// Lifetimes.

/** Keeps a function alive until it is released, and gives its number of parameters. */
export function hold(callee: usize): i32 {
  if (load<u64>(roots, HELD) === NONE) store<u64>(roots, arrayNew(0), HELD);
  arraySet(load<u64>(roots, HELD), callee, tagged(TAG_FUNC, callee));
  return load<i32>(load<u32>(callee, RECORD_DESCRIPTOR), CODE_ARITY);
}

export function release(callee: usize): void {
  arrayRemove(load<u64>(roots, HELD), callee);
}

/** Whether an object survived. The answer is right only while the host is being told of a collection. */
export function isAlive(object: usize): bool {
  return object < heapBase || isMarked(object);
}

// Making a value in the register.

/** Makes none, a boolean, an array, a tuple or a function. `payload` is 0 or 1 for a boolean, and else the address. */
export function make(type: i32, payload: usize): void {
  if (type === TYPE_BOOL) setRegister(tagged(TAG_BOOL, payload));
  else if (type === TYPE_ARRAY) setRegister(tagged(TAG_ARRAY, payload));
  else if (type === TYPE_TUPLE) setRegister(tagged(TAG_TUPLE, payload));
  else setRegister(type === TYPE_FUNC ? tagged(TAG_FUNC, payload) : NONE);
}

export function makeReal(real: f64): void {
  setRegister(boxReal(real));
}

/**
 * Makes `integer` if `digits` is 0. Otherwise makes a big integer from that many bytes of hexadecimal text, which it
 * fetches from the host with the import `take`.
 */
export function makeInteger(integer: i64, digits: i32): void {
  setRegister(digits > 0 ? takeBig(digits) : boxInt(integer));
}

function takeString(length: u32): u64 {
  const string = stringNew(length, 0);
  take(bytesOf(string));
  return finishString(string);
}

export function makeString(length: u32): void {
  clearErrorPlace();
  setRegister(takeString(length));
}

export function makeArray(length: u32): usize {
  clearErrorPlace();
  setRegister(arrayNew(length));
  return addressOf(register());
}

/** Makes a tuple of `count` elements. If `knownShape` is 0, it gets a new shape, whose names `setName` fills in. */
export function makeTuple(knownShape: usize, count: u32): usize {
  clearErrorPlace();
  const shape = knownShape !== 0 ? knownShape : shapeNew(TYPE_TUPLE, count);
  setRegister(tagged(TAG_INTERNAL, shape));
  setRegister(tupleNew(shape, count));
  return addressOf(register());
}

/**
 * Names an element of a tuple with a new shape, and gives the name's address. The host passes that as `knownName` if
 * the module already has the name. If it passes 0, the name's `length` bytes are fetched from it with `take`.
 */
export function setName(tuple: usize, position: u32, knownName: usize, length: u32): usize {
  const name = knownName !== 0 ? knownName : addressOf(takeString(length));
  store<u32>(shapeOf(tuple) + (position - 1) * 4, name, SHAPE_NAMES);
  return name;
}

export function makeFunction(): usize {
  clearErrorPlace();
  const closure = allocate(LAYOUT_RECORD, HOST_FUNCTION_BYTES);
  memory.fill(closure + RECORD_DESCRIPTOR, 0, HOST_FUNCTION_BYTES - RECORD_DESCRIPTOR);
  store<u32>(closure, hostCode, RECORD_DESCRIPTOR);
  setRegister(tagged(TAG_FUNC, closure));
  return closure;
}

// Looking at the value in the register.

export function type(): i32 {
  return typeCode(register());
}

/**
 * The low 32 bits of the value: 0 or 1 for a boolean, and the address for an array, a tuple, a function or a string.
 */
export function word(): usize {
  return addressOf(register());
}

/** The bytes of a string, or the digits of an integer beyond 64 bits. */
export function textAddress(): usize {
  return tagOf(register()) === TAG_STRING ? bytesOf(word()) : hexadecimalText(register());
}

/** The number of bytes at `textAddress`. It is 0 for an integer of 64 bits, which `integer` gives. */
export function textLength(): u32 {
  if (tagOf(register()) === TAG_STRING) return byteLength(word());
  return tagOf(register()) === TAG_BIG ? hexadecimalLength(register()) : 0;
}

export function integer(): i64 {
  return unboxInt(register());
}

// The parts of arrays and tuples. `item` reads an array by a 32-bit key, for which JavaScript needs no BigInt, and
// `entry` by a 64-bit key. `element` reads a tuple by position.

/** The number of elements if the keys are 1 to that; else -1. */
export function listLength(array: usize): i32 {
  return highestKey(array) === i64(countOf(array)) ? countOf(array) : -1;
}

/** A new array of an array's keys; or of a tuple's names, with the position of each element that has none. */
export function keys(object: usize): f64 {
  if (layoutOf(object) !== LAYOUT_RECORD) return send(arrayKeys(tagged(TAG_ARRAY, object)));
  const list = arrayNew(slotsOf(object));
  const result = send(list);
  for (let position: u32 = 1; position <= slotsOf(object); position++) {
    const name = nameAt(object, position);
    arraySet(list, position, name === 0 ? boxInt(position) : tagged(TAG_STRING, name));
  }
  return result;
}

export function item(array: usize, key: u32): f64 {
  return send(arrayGet(tagged(TAG_ARRAY, array), key));
}

export function setItem(array: usize, key: u32, value: f64): void {
  arraySet(tagged(TAG_ARRAY, array), key, receive(value));
}

export function entry(array: usize, key: i64): f64 {
  return send(arrayGet(tagged(TAG_ARRAY, array), key));
}

export function setEntry(array: usize, key: i64, value: f64): void {
  arraySet(tagged(TAG_ARRAY, array), key, receive(value));
}

/** A tuple's shape: the object that lists its element names. Tuples with one shape have the same names. */
export function shape(tuple: usize): usize {
  return shapeOf(tuple);
}

export function element(tuple: usize, position: u32): f64 {
  return send(load<u64>(tuple + position * WORD));
}

export function setElement(tuple: usize, position: u32, value: f64): void {
  store<u64>(tuple + position * WORD, receive(value));
}
