// Array literals, and the inline paths for reading, writing and adding an element of a dense array.
//
// An array's elements are in a separate object, its store. Its header has three sizes (see runtime/heap/layout.ts):
//
//   length     the keys from 1 to this may be read straight from the store; 0 unless the array is dense
//   writable   the keys from 1 to this may be written there; 0 while an old version shares the store
//   count      how many elements it has, not counting holes
//
// An old version is an operand of `+` whose store the result has taken over. Only the runtime can read one.

import {
  ARRAY_BYTES,
  ARRAY_COUNT,
  ARRAY_LENGTH,
  ARRAY_STORE,
  ARRAY_WRITABLE,
  LAYOUT_ARRAY,
  LAYOUT_ITEMS,
  PRINTING,
  SIZE_SHIFT,
  STORE_DATA,
  STORE_USED,
  WORD,
} from "../../../runtime/heap/layout.js";
import { INT32, UINT32, within } from "../../analysis/types/ranges.js";
import { NONE } from "../../ir/kinds.js";
import { headerFrom } from "../../mir/arrays.js";
import type { InstructionOf, Value } from "../../mir/nodes.js";
import { isConstant } from "../../mir/values.js";
import type { Expression } from "../assembler.js";
import { BOXED_NONE, HOLE, header, pair } from "../boxes.js";
import { allocate, storeBox } from "./allocation.js";
import type { Emitter } from "./emitter.js";
import { MACHINE_TYPES } from "./statics.js";
import { bitsOf, fromBits } from "./values.js";

/**
 * Where optimised code pushes onto an array in place of `+`, the checking mode, a build for tests, copies it instead,
 * and flags the original as "given away" to catch any later use. The header has just one flag, the one that printing
 * uses to find cycles. It can be borrowed because an array that was given away should never be printed.
 */
const GIVEN_AWAY = PRINTING;
/** A literal's store follows it in the same allocation. */
const FIRST_ELEMENT = ARRAY_BYTES + STORE_DATA;

function field(emitter: Emitter, array: Value, offset: number): Expression {
  return emitter.asm.load("i32", emitter.read(array), offset);
}

export function emitHeader(emitter: Emitter, { operands: [array], results }: InstructionOf<"arrayHeader">): void {
  const { length, writable, store, count } = headerFrom(results);
  const offsets = [
    [length, ARRAY_LENGTH],
    [writable, ARRAY_WRITABLE],
    [store, ARRAY_STORE],
    [count, ARRAY_COUNT],
  ] as const;
  for (const [word, offset] of offsets)
    if (emitter.lifetimes.uses.has(word.id)) emitter.set(emitter.homeOf(word), field(emitter, array, offset));
}

/**
 * The value `none`, if it was read from an array, may be the marker for a hole: a slot whose key is absent. It is
 * stored as the ordinary `none`, so that it makes no hole here.
 */
function storeElement(emitter: Emitter, address: Expression, offset: number, value: Value): void {
  const { asm } = emitter;
  const isFromPointer = value.source?.kind === "box" && value.source.operands[0].holding === "pointer";
  if (!(value.type.kinds & NONE) || isConstant(value) || isFromPointer) {
    storeBox(emitter, address, offset, value);
    return;
  }
  const isHole = asm.i64.eq(bitsOf(emitter, value), asm.int64(HOLE));
  emitter.emit(asm.store("i64", address, offset, asm.select(isHole, asm.int64(BOXED_NONE), bitsOf(emitter, value))));
}

export function emitNewArray(
  emitter: Emitter,
  { operation, operands: values, results: [result] }: InstructionOf<"newArray">,
): void {
  const { asm } = emitter;
  const { length } = values;
  const storeBytes = STORE_DATA + (length + operation.room) * WORD;
  const array = allocate(emitter, result, ARRAY_BYTES + storeBytes);
  emitter.emit(asm.store("i64", array(), 0, asm.int64(pair(header(LAYOUT_ARRAY, ARRAY_BYTES), length))));
  emitter.emit(asm.store("i32", array(), ARRAY_WRITABLE, asm.int32(length)));
  emitter.emit(asm.store("i32", array(), ARRAY_STORE, asm.i32.add(array(), asm.int32(ARRAY_BYTES))));
  // One 64-bit store sets the count and clears the next field, the history of old versions.
  emitter.emit(asm.store("i64", array(), ARRAY_COUNT, asm.int64(length)));
  emitter.emit(asm.store("i64", array(), ARRAY_BYTES, asm.int64(pair(header(LAYOUT_ITEMS, storeBytes), length))));
  for (const [index, value] of values.entries()) storeElement(emitter, array(), FIRST_ELEMENT + index * WORD, value);
}

export function emitLongArray(emitter: Emitter, { operation, results: [result] }: InstructionOf<"longArray">): void {
  const { asm, statics } = emitter;
  const { length, constants } = operation;
  emitter.define(asm.low(emitter.runtime("arrayNew", asm.int32(length))));
  if (constants === undefined || length === 0) return;
  const to = asm.i32.add(emitter.read(result), asm.int32(FIRST_ELEMENT));
  emitter.emit(asm.module.memory.copy(to, asm.int32(statics.constants.values(constants)), asm.int32(length * WORD)));
}

export function emitInitialElement(
  emitter: Emitter,
  { operation, operands: [array, value] }: InstructionOf<"initialiseElement">,
): void {
  storeElement(emitter, emitter.read(array), FIRST_ELEMENT + (operation.key - 1) * WORD, value);
}

function checkKey(emitter: Emitter, key: Value): void {
  const { asm } = emitter;
  if (key.type.range.min >= 1n) return;
  emitter.if(asm.i64.le_s(emitter.read(key), asm.int64(0)), () =>
    emitter.fail("key", "failWith", emitter.read(key), asm.int64(0)),
  );
}

/** Whether a key is outside 1 to `bound`. One unsigned comparison tests both ends. */
function isBeyond(emitter: Emitter, key: Value, bound: Value): Expression {
  const { asm } = emitter;
  const { range } = key.type;
  const isShort = within(range, INT32) || within(range, UINT32);
  const [ops, narrowKey, wideBound] = isShort
    ? [asm.i32, asm.low(emitter.read(key)), emitter.read(bound)]
    : [asm.i64, emitter.read(key), asm.i64.extend_u(emitter.read(bound))];
  if (range.min >= 1n) return ops.gt_u(narrowKey, wideBound);
  return ops.ge_u(ops.sub(narrowKey, isShort ? asm.int32(1) : asm.int64(1)), wideBound);
}

/** The address of an element, as a base and a constant offset for the load or store. */
function elementAddress(emitter: Emitter, store: Value, key: Value): [Expression, number] {
  const { asm } = emitter;
  if (typeof key.constant === "bigint" && key.constant > 0n && key.constant < 1024n)
    return [emitter.read(store), Number(key.constant) * WORD];
  return [asm.i32.add(emitter.read(store), asm.i32.shl(asm.low(emitter.read(key)), asm.int32(3))), 0];
}

export function denseElement(emitter: Emitter, store: Value, key: Value, result: Value): Expression {
  return emitter.asm.load(MACHINE_TYPES[result.holding], ...elementAddress(emitter, store, key));
}

export function emitLoadElement(emitter: Emitter, { operands, results: [result] }: InstructionOf<"loadElement">): void {
  const { asm } = emitter;
  const [array, key, length, store] = operands;
  const ask = (): void => {
    checkKey(emitter, key);
    emitter.define(
      fromBits(emitter, emitter.runtime("arrayGet", bitsOf(emitter, array), emitter.read(key)), result.holding),
    );
  };
  // A program that tests an element for none expects to read past the end, so that case avoids the runtime. But if the
  // count is above the length, the array is sparse or an old version, and the key may have an element after all.
  const askUnlessDense = (): void =>
    emitter.if(asm.i32.gt_u(field(emitter, array, ARRAY_COUNT), emitter.read(length)), ask, () => {
      checkKey(emitter, key);
      emitter.define(fromBits(emitter, asm.int64(BOXED_NONE), result.holding));
    });
  emitter.if(
    isBeyond(emitter, key, length),
    emitter.lifetimes.testedForNone.has(result.id) ? askUnlessDense : ask,
    () => emitter.define(denseElement(emitter, store, key, result)),
  );
}

function addToCount(emitter: Emitter, array: Value, amount: Expression): void {
  const { asm } = emitter;
  emitter.emit(
    asm.store("i32", emitter.read(array), ARRAY_COUNT, asm.i32.add(field(emitter, array, ARRAY_COUNT), amount)),
  );
}

/**
 * Adds an element after the last, if the array has its dense store to itself and that has room. Else jumps to `slow`,
 * as it does if `key` is given and is not the next. It loads the header again because reading an old version can
 * rebuild it with a new store, so a store address that was loaded earlier may be stale.
 */
function pushInline(emitter: Emitter, array: Value, value: Value, slow: string, key?: Value): void {
  const { asm } = emitter;
  const { i32 } = asm;
  const items = emitter.save("i32", field(emitter, array, ARRAY_STORE));
  const writable = emitter.save("i32", field(emitter, array, ARRAY_WRITABLE));
  emitter.jump(slow, i32.ne(writable(), asm.load("i32", items(), STORE_USED)));
  const next = (): Expression => i32.add(writable(), asm.int32(1));
  if (key) emitter.jump(slow, asm.i64.ne(emitter.read(key), asm.i64.extend_u(next())));
  // Taking the new length from the key means that the processor need not wait for the last push's write to memory.
  const length = emitter.save("i32", key ? asm.low(emitter.read(key)) : next());
  emitter.jump(slow, i32.ge_u(length(), i32.shr_u(asm.load("i32", items()), asm.int32(SIZE_SHIFT))));
  storeElement(emitter, i32.add(items(), i32.shl(length(), asm.int32(3))), 0, value);
  emitter.emit(asm.store("i32", items(), STORE_USED, length()));
  for (const offset of [ARRAY_LENGTH, ARRAY_WRITABLE])
    emitter.emit(asm.store("i32", emitter.read(array), offset, length()));
  addToCount(emitter, array, asm.int32(1));
}

export function emitUncheckedStore(emitter: Emitter, { operands }: InstructionOf<"storeUnchecked">): void {
  const [, key, value, store] = operands;
  storeElement(emitter, ...elementAddress(emitter, store, key), value);
}

export function emitStoreElement(emitter: Emitter, { operation, operands }: InstructionOf<"storeElement">): void {
  const { asm } = emitter;
  const [array, key, value, writable, store] = operands;
  const overwrite = (done: string, slow: string, beyond: string): void => {
    emitter.jump(beyond, isBeyond(emitter, key, writable));
    const fillsHole = asm.i64.eq(asm.load("i64", ...elementAddress(emitter, store, key)), asm.int64(HOLE));
    // Most arrays have no holes. Then the old element need not be fetched, unless it has just been read anyway.
    const hasHoles = (): Expression => asm.i32.ne(field(emitter, array, ARRAY_COUNT), emitter.read(writable));
    if (operation.mayAdd) emitter.if(hasHoles(), () => addToCount(emitter, array, fillsHole));
    else emitter.jump(slow, fillsHole);
    storeElement(emitter, ...elementAddress(emitter, store, key), value);
    emitter.jump(done);
  };
  const overwriteOrPush = (done: string, slow: string): void => {
    emitter.block((beyond) => overwrite(done, slow, beyond));
    pushInline(emitter, array, value, slow, key);
    emitter.jump(done);
  };
  emitter.block((done) => {
    emitter.block((slow) => (operation.mayAdd ? overwriteOrPush(done, slow) : overwrite(done, slow, slow)));
    checkKey(emitter, key);
    emitter.emit(emitter.runtime("arraySet", bitsOf(emitter, array), emitter.read(key), bitsOf(emitter, value)));
  });
}

export function emitAppend(emitter: Emitter, { operands, results: [result] }: InstructionOf<"append">): void {
  const { asm } = emitter;
  const [array, value, isOwned] = operands;
  const call = (name: "arrayPush" | "arrayAppend"): void =>
    emitter.define(asm.low(emitter.runtime(name, bitsOf(emitter, array), bitsOf(emitter, value))));
  emitter.block((done) => {
    emitter.block((slow) => {
      if (isOwned.constant !== true) emitter.jump(slow, asm.not(emitter.read(isOwned)));
      pushInline(emitter, array, value, slow);
      emitter.define(emitter.read(array));
      emitter.jump(done);
    });
    emitter.unlikely();
    if (isOwned.constant === true) call("arrayPush");
    else
      emitter.if(
        emitter.read(isOwned),
        () => call("arrayPush"),
        () => call("arrayAppend"),
      );
    // The runtime gives the value `none`, which is 0 as a pointer, if there is no key after the last.
    emitter.if(asm.not(emitter.read(result)), () => emitter.fail("hugeKey"));
  });
}

export function emitGiveAway(emitter: Emitter, { operands: [array] }: InstructionOf<"giveAway">): void {
  const { asm } = emitter;
  emitter.emit(asm.store("i32", emitter.read(array), 0, asm.i32.or(field(emitter, array, 0), asm.int32(GIVEN_AWAY))));
}

export function isGivenAway(emitter: Emitter, array: Value): Expression {
  const { asm } = emitter;
  return asm.i32.ne(asm.i32.and(field(emitter, array, 0), asm.int32(GIVEN_AWAY)), asm.int32(0));
}

/** The key at a position of a loop over an array. `keys` is a list of them, or 0 if they are simply 1 to n. */
export function keyAt(emitter: Emitter, keys: Value, position: Value): Expression {
  const { asm } = emitter;
  emitter.hold(keys);
  emitter.hold(position);
  const listed = asm.load(
    "i64",
    asm.i32.add(emitter.read(keys), asm.i32.shl(asm.low(emitter.read(position)), asm.int32(3))),
  );
  return asm.module.if(emitter.read(keys), listed, emitter.read(position));
}
