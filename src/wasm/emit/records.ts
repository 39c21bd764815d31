// The records: tuples, closures, and the cells that hold captured variables. A record points to its "descriptor". That
// of a tuple is its "shape", which lists its element names, and that of a closure describes its code.

import { LAYOUT_RECORD, RECORD_DESCRIPTOR, RECORD_VALUES, SIZE_SHIFT, WORD } from "../../../runtime/heap/layout.js";
import { positionIn } from "../../ir/shapes.js";
import type { InstructionOf, Value } from "../../mir/nodes.js";
import type { Expression } from "../assembler.js";
import { header, pair } from "../boxes.js";
import { allocate, storeBox } from "./allocation.js";
import type { Emitter } from "./emitter.js";
import { bitsOf } from "./values.js";

/** No tuple has this many elements. */
const BEYOND_ANY_TUPLE = 2 ** 28;

export function emitRecord(
  emitter: Emitter,
  { operation: { descriptor }, operands: values, results: [result] }: InstructionOf<"allocate">,
): void {
  const { asm, statics } = emitter;
  const bytes = RECORD_VALUES + values.length * WORD;
  const record = allocate(emitter, result, bytes);
  emitter.emit(
    asm.store("i64", record(), 0, asm.int64(pair(header(LAYOUT_RECORD, bytes), statics.addressOf(descriptor)))),
  );
  for (const [position, value] of values.entries()) storeBox(emitter, record(), RECORD_VALUES + position * WORD, value);
}

export function emitLongTuple(emitter: Emitter, { operation: { shape } }: InstructionOf<"longTuple">): void {
  const { asm, statics } = emitter;
  emitter.define(
    asm.low(emitter.runtime("tupleNew", asm.int32(statics.addressOf(shape)), asm.int32(shape.names.length))),
  );
}

export function descriptorOf(emitter: Emitter, record: Value): Expression {
  return emitter.asm.load("i32", emitter.read(record), RECORD_DESCRIPTOR);
}

export function tupleLength(emitter: Emitter, tuple: Value): Expression {
  const { asm } = emitter;
  return asm.i32.sub(asm.i32.shr_u(asm.load("i32", emitter.read(tuple)), asm.int32(SIZE_SHIFT)), asm.int32(1));
}

/** The address of a field, as a base and a constant offset for the load or store. */
export function fieldAddress(emitter: Emitter, record: Value, offset: Value): [Expression, number] {
  const { asm } = emitter;
  if (typeof offset.constant === "bigint") return [emitter.read(record), Number(offset.constant)];
  return [
    asm.i32.add(emitter.read(record), offset.holding === "int" ? asm.low(emitter.read(offset)) : emitter.read(offset)),
    0,
  ];
}

/**
 * Finds the offset of an element, by comparing the tuple's shape with each of `shapes`. With `elsewhere`, a tuple of
 * some other shape may have the element too, and the runtime searches for it.
 */
export function emitFindField(
  emitter: Emitter,
  { operation: { key, shapes, elsewhere }, operands: [tuple], results: [result] }: InstructionOf<"findField">,
): void {
  const { asm, statics } = emitter;
  const refuse = (): void => emitter.fail("element", "failField", bitsOf(emitter, tuple));
  if (typeof key === "number") {
    const fits = key >= 1 && key < BEYOND_ANY_TUPLE;
    emitter.if(fits ? asm.i32.lt_u(tupleLength(emitter, tuple), asm.int32(key)) : asm.int32(1), refuse);
    emitter.define(asm.int32(fits ? key * WORD : 0));
    return;
  }
  emitter.block((found) => {
    const descriptor =
      shapes.length > 1 ? emitter.save("i32", descriptorOf(emitter, tuple)) : () => descriptorOf(emitter, tuple);
    let latest: number | undefined;
    for (const shape of shapes) {
      const offset = RECORD_VALUES + positionIn(shape, key) * WORD;
      if (offset !== latest) emitter.define(asm.int32(offset));
      latest = offset;
      emitter.jump(found, asm.i32.eq(descriptor(), asm.int32(statics.addressOf(shape))));
    }
    if (elsewhere) {
      emitter.define(emitter.runtime("tupleFind", bitsOf(emitter, tuple), asm.int32(statics.constants.string(key))));
      emitter.jump(found, emitter.read(result));
    }
    emitter.homeOf(result);
    refuse();
  });
}
