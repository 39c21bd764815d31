// Calls of the program's functions, and of the runtime's.

import binaryen from "binaryen";
import { CODE_INDEX, RECORD_DESCRIPTOR } from "../../../runtime/heap/layout.js";
import type { InstructionOf, MirFunction } from "../../mir/nodes.js";
import { RUNTIME_FUNCTIONS } from "../../mir/runtime-functions.js";
import { type Expression, typeId } from "../assembler.js";
import type { Emitter } from "./emitter.js";
import { MACHINE_TYPES, TABLE } from "./statics.js";

/** Only a function's first result is one of wasm's. The others cross in globals, which the caller reads at once. */
export function resultTypeOf({ results: [result] }: MirFunction): binaryen.Type {
  return typeId(result && MACHINE_TYPES[result.holding]);
}

/**
 * Whether the function has a last parameter for the address where its slots on the shadow stack start. One that
 * `isEntry`, being called from outside or through wasm's function table, reads the runtime's `stackTop` instead.
 */
export function takesFrameBase({ frame, isEntry }: MirFunction): boolean {
  return frame !== undefined && !isEntry;
}

/**
 * Records the source position of a call in the runtime's global `caller`, for engines that give no stack trace. Two
 * kinds of call need it: one that may recurse, as the likely cause of a stack overflow, and one that may reach a
 * predeclared (built-in) function used as a value, which has no source of its own, so that its errors point at the
 * call.
 */
function noteCaller(emitter: Emitter, callees: readonly MirFunction[] | undefined): void {
  const { current, statics, target } = emitter;
  if (current?.place.chain.definition.predeclared === "value") return;
  const matters = (callee: MirFunction): boolean =>
    callee.definition.predeclared === "value" || statics.areRecursive(target, callee);
  if (callees?.some(matters) ?? true) emitter.notePlace("caller");
}

function finish(emitter: Emitter, call: Expression, traced: boolean): void {
  if (traced) emitter.mark(call, true);
  if (emitter.current?.results.length) emitter.define(call);
  else emitter.emit(call);
}

export function emitCall(emitter: Emitter, { operation, operands, results }: InstructionOf<"call">): void {
  const { asm, statics } = emitter;
  const { module } = asm;
  const { callee, tail, traced } = operation;
  const passed = operands.map((operand) => emitter.read(operand));
  // Code that many places share fails on behalf of its caller, which passes the error table's index for each fault.
  for (const fault of callee.faults ?? []) passed.push(emitter.failure(fault));
  if (callee.faults && callee.frame) emitter.notePlace("place");
  if (takesFrameBase(callee)) passed.push(emitter.slotAddress(emitter.current?.roots?.slotsInUse ?? 0));
  if (traced) noteCaller(emitter, [callee]);
  finish(
    emitter,
    (tail ? module.return_call : module.call)(statics.nameOf(callee), passed, resultTypeOf(callee)),
    traced,
  );
  for (const [result, global] of statics.resultGlobals(results.slice(1)))
    emitter.set(emitter.homeOf(result), asm.getGlobal(global));
}

export function emitReturn(emitter: Emitter, { operands: [first, ...others] }: InstructionOf<"return">): void {
  const { asm, statics } = emitter;
  for (const [value, global] of statics.resultGlobals(others)) emitter.emit(asm.setGlobal(global, emitter.read(value)));
  emitter.emit(asm.module.return(first && emitter.read(first)));
}

export function emitIndirectCall(emitter: Emitter, { operation, operands }: InstructionOf<"callIndirect">): void {
  const { targets, tail, traced } = operation;
  const { asm } = emitter;
  const [closure] = operands;
  emitter.hold(closure);
  const passed = operands.map((operand) => emitter.read(operand));
  const roots = emitter.current?.roots;
  if (roots) emitter.emit(asm.setGlobal("stackTop", emitter.slotAddress(roots.slotsInUse)));
  if (traced) noteCaller(emitter, targets);
  const index = asm.load("i32", asm.load("i32", asm.low(emitter.read(closure)), RECORD_DESCRIPTOR), CODE_INDEX);
  const signature = binaryen.createType(operands.map(() => binaryen.i64));
  const call = tail ? asm.module.return_call_indirect : asm.module.call_indirect;
  finish(emitter, call(TABLE, index, passed, signature, binaryen.i64), traced);
}

export function emitRuntimeCall(emitter: Emitter, { operation: { name }, operands }: InstructionOf<"runtime">): void {
  const failures = (RUNTIME_FUNCTIONS[name].faults ?? []).map((fault) => emitter.failure(fault));
  finish(emitter, emitter.runtime(name, ...failures, ...operands.map((operand) => emitter.read(operand))), false);
}
