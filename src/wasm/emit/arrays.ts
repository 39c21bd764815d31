// Array literals, and the inline paths for reading and writing an element of a dense array.

import {
  ARRAY_BYTES,
  ARRAY_COUNT,
  ARRAY_LENGTH,
  ARRAY_STORE,
  ARRAY_WRITABLE,
  LAYOUT_ARRAY,
  LAYOUT_ITEMS,
  SIZE_SHIFT,
  STORE_DATA,
  STORE_USED,
  TAG_ARRAY,
  WORD,
} from "../../../runtime/heap/layout.js";
import { INT32, UINT32, within } from "../../analysis/ranges.js";
import type { Type } from "../../analysis/types.js";
import { ARRAY, INT, NONE } from "../../ir/kinds.js";
import type { NodeOf, Site } from "../../ir/nodes.js";
import type { Expression } from "../assembler.js";
import { BOXED_NONE, HOLE, header, pair } from "../boxes.js";
import type { Context, Outcome, Value } from "./context.js";
import { allocate, fillEach, LONGEST_INLINE_LITERAL, literalType } from "./records.js";
import { addressOf, boxed, none, requireKinds } from "./values.js";

function field(context: Context, array: Value, offset: number): Expression {
  return context.asm.load("i32", addressOf(context, array), offset);
}

export function arrayCount(context: Context, array: Value): Expression {
  return field(context, array, ARRAY_COUNT);
}

function countOneMore(context: Context, array: Value): void {
  const { asm, body } = context;
  body.emit(
    asm.store("i32", addressOf(context, array), ARRAY_COUNT, asm.i32.add(arrayCount(context, array), asm.int32(1))),
  );
}

/** A none that was read from an array may be a hole, and must not make one where it is stored. */
function mayBeHole(value: Value): boolean {
  return (value.type.kinds & NONE) !== 0 && value.constant === undefined;
}

function storable({ asm }: Context, value: Value): Expression {
  return mayBeHole(value)
    ? asm.select(asm.i64.eq(value.read(), asm.int64(HOLE)), asm.int64(BOXED_NONE), value.read())
    : value.read();
}

/** Makes the array and its store in one allocation, as the runtime's `arrayNew` does. */
export function newArray(context: Context, type: Type, values: readonly Value[]): Value {
  const { asm, body } = context;
  const contents = values.map((value) => boxed(context, value));
  const { length } = values;
  const storeBytes = STORE_DATA + length * WORD;
  const array = allocate(context, ARRAY_BYTES + storeBytes);
  body.emit(asm.store("i64", array(), 0, asm.int64(pair(header(LAYOUT_ARRAY, ARRAY_BYTES), length))));
  body.emit(asm.store("i32", array(), ARRAY_WRITABLE, asm.int32(length)));
  body.emit(asm.store("i32", array(), ARRAY_STORE, asm.i32.add(array(), asm.int32(ARRAY_BYTES))));
  body.emit(asm.store("i64", array(), ARRAY_COUNT, asm.int64(length)));
  body.emit(asm.store("i64", array(), ARRAY_BYTES, asm.int64(pair(header(LAYOUT_ITEMS, storeBytes), length))));
  contents.forEach((value, index) => {
    body.emit(asm.store("i64", array(), ARRAY_BYTES + STORE_DATA + index * WORD, storable(context, value)));
  });
  return context.compute(type, asm.tagged(TAG_ARRAY, array()));
}

export function emitArray(context: Context, node: NodeOf<"array">): Outcome {
  const { asm, body } = context;
  const { operands } = node;
  const type = literalType(context, node, ARRAY);
  if (operands.length <= LONGEST_INLINE_LITERAL && context.isHot) {
    const values = context.evaluateAll(operands);
    context.span = node.span;
    return values && newArray(context, type, values);
  }
  context.span = node.span;
  const array = context.allocating("arrayNew", [asm.int32(operands.length)], type);
  const first = ARRAY_BYTES + STORE_DATA;
  const constants = operands.flatMap((operand) => (operand.kind === "constant" ? [operand.value] : []));
  if (constants.length < operands.length || operands.length === 0) {
    const store = (value: Value, index: number): Expression =>
      asm.store("i64", addressOf(context, array), first + index * WORD, storable(context, value));
    return fillEach(context, operands, store) ? array : undefined;
  }
  const from = asm.int32(context.unit.constants.values(constants));
  body.emit(
    asm.module.memory.copy(
      asm.i32.add(addressOf(context, array), asm.int32(first)),
      from,
      asm.int32(operands.length * WORD),
    ),
  );
  return array;
}

export function requireSmallKey(context: Context, key: Value, site: Site): Outcome {
  return requireKinds(context, key, INT, () => context.fail(site, "hugeKey"));
}

export function checkKey(context: Context, key: Value, site: Site): void {
  const { asm } = context;
  if (key.type.range.min >= 1n) return;
  context.body.when(asm.i64.le_s(key.read(), asm.int64(0)), () =>
    context.fail(site, "key", "failWith", key.read(), asm.int64(0)),
  );
}

/** One unsigned comparison refuses the keys below 1 along with those past the bound. */
function isBeyond(context: Context, key: Value, bound: Expression): Expression {
  const { asm } = context;
  const { range } = key.type;
  const isShort = within(range, INT32) || within(range, UINT32);
  const [ops, narrowKey, wideBound] = isShort
    ? [asm.i32, asm.low(key.read()), bound]
    : [asm.i64, key.read(), asm.i64.extend_u(bound)];
  if (range.min >= 1n) return ops.gt_u(narrowKey, wideBound);
  return ops.ge_u(ops.sub(narrowKey, isShort ? asm.int32(1) : asm.int64(1)), wideBound);
}

function slotOf(context: Context, array: Value, key: Value): Expression {
  const { asm } = context;
  return asm.i32.add(field(context, array, ARRAY_STORE), asm.i32.shl(asm.low(key.read()), asm.int32(3)));
}

export function readElement(context: Context, array: Value, key: Value, type: Type, site: Site): Value {
  const { asm, body } = context;
  const element = context.localFor(type, "boxed");
  const ask = (): void => {
    checkKey(context, key, site);
    body.put(element, asm.runtime("arrayGet", array.read(), key.read()));
  };
  if (context.isHot) {
    const isDense = asm.not(isBeyond(context, key, field(context, array, ARRAY_LENGTH)));
    body.when(isDense, () => body.put(element, asm.load("i64", slotOf(context, array, key))), ask);
  } else {
    ask();
  }
  body.define(element);
  return context.valueIn(element, type, "boxed");
}

/** Adds an element after the last, if the array has its dense store to itself and that has room. Else jumps to `slow`. */
export function pushInline(context: Context, array: Value, value: Value, slow: string): void {
  const { asm, body } = context;
  const { i32 } = asm;
  const items = body.save("i32", field(context, array, ARRAY_STORE));
  const used = body.save("i32", asm.load("i32", items(), STORE_USED));
  // A shared array has no writable elements, nor has a sparse one, and their stores' second fields are never 0.
  body.jump(slow, i32.ne(field(context, array, ARRAY_WRITABLE), used()));
  const length = body.save("i32", i32.add(used(), asm.int32(1)));
  body.jump(slow, i32.ge_u(length(), i32.shr_u(asm.load("i32", items()), asm.int32(SIZE_SHIFT))));
  body.emit(asm.store("i64", i32.add(items(), i32.shl(length(), asm.int32(3))), 0, storable(context, value)));
  body.emit(asm.store("i32", items(), STORE_USED, length()));
  for (const offset of [ARRAY_LENGTH, ARRAY_WRITABLE])
    body.emit(asm.store("i32", addressOf(context, array), offset, length()));
  countOneMore(context, array);
}

/** If `mayFill`, the store is likely to be one that adds an element, and gets fast paths for that. */
export function writeElement(
  context: Context,
  array: Value,
  key: Value,
  unboxed: Value,
  site: Site,
  mayFill: boolean,
): Value {
  const { asm, body } = context;
  const value = boxed(context, unboxed);
  const isHole = (element: Expression): Expression => asm.i64.eq(element, asm.int64(HOLE));
  const overwrite = (done: string, slow: string, beyond: string): void => {
    body.jump(beyond, isBeyond(context, key, field(context, array, ARRAY_WRITABLE)));
    const slot = body.save("i32", slotOf(context, array, key));
    if (mayBeHole(value)) body.jump(slow, isHole(value.read()));
    const fillsHole = isHole(asm.load("i64", slot()));
    if (mayFill) body.when(fillsHole, () => countOneMore(context, array));
    else body.jump(slow, fillsHole);
    body.emit(asm.store("i64", slot(), 0, value.read()));
    body.jump(done);
  };
  const overwriteOrPush = (done: string, slow: string): void => {
    body.block((beyond) => overwrite(done, slow, beyond));
    const next = asm.i32.add(field(context, array, ARRAY_LENGTH), asm.int32(1));
    body.jump(slow, asm.i64.ne(key.read(), asm.i64.extend_u(next)));
    pushInline(context, array, value, slow);
    body.jump(done);
  };
  body.block((done) => {
    if (context.isHot) body.block((slow) => (mayFill ? overwriteOrPush(done, slow) : overwrite(done, slow, slow)));
    checkKey(context, key, site);
    body.rareSafepoint(() =>
      body.emit(context.marked(asm.runtime("arraySet", array.read(), key.read(), value.read()))),
    );
    for (const { local } of [array, value]) if (local) body.touch(local);
  });
  return none(context);
}
