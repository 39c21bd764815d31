// Making an object on the heap, and putting values in it.

import type { Value } from "../../mir/nodes.js";
import type { Expression } from "../assembler.js";
import type { Emitter } from "./emitter.js";
import { MACHINE_TYPES } from "./statics.js";

/**
 * Bump allocation: takes `bytes` from the free memory between the runtime's `cursor` and `limit`, and calls `refill` if
 * they do not fit. The caller must initialise the object before anything else allocates.
 */
export function allocate(emitter: Emitter, result: Value, bytes: number): () => Expression {
  const { asm } = emitter;
  const object = (): Expression => emitter.read(result);
  emitter.define(asm.getGlobal("cursor"));
  const end = emitter.save("i32", asm.i32.add(object(), asm.int32(bytes)));
  emitter.if(
    asm.i32.le_u(end(), asm.getGlobal("limit")),
    () => emitter.emit(asm.setGlobal("cursor", end())),
    () => emitter.define(emitter.runtime("refill", asm.int32(bytes))),
  );
  return object;
}

/** Stores a value that is boxed already. Its 64 bits may be in an i64 or an f64, as a real is its own box. */
export function storeBox(emitter: Emitter, address: Expression, offset: number, value: Value): void {
  emitter.emit(emitter.asm.store(MACHINE_TYPES[value.holding], address, offset, emitter.read(value)));
}
