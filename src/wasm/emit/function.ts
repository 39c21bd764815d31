// Emits one function of the MIR as one of wasm.

import binaryen from "binaryen";
import { FAILURE_STACK_OVERFLOW } from "../../../runtime/protocol.js";
import type { Instruction, MirFunction } from "../../mir/nodes.js";
import { typeId } from "../assembler.js";
import { checkLocals } from "../engine-limits.js";
import { resultTypeOf, takesFrameBase } from "./calls.js";
import { ControlEmitter } from "./control.js";
import { Emitter, type Local } from "./emitter.js";
import { expressionOf, isExpression } from "./expressions.js";
import { findLifetimes } from "./lifetimes.js";
import type { Statics } from "./statics.js";

/** Binaryen's type declarations leave this out. */
const { Function: functions } = binaryen as unknown as {
  Function: { setLocalName(target: binaryen.FunctionRef, index: number, name: string): void };
};

function emitPrologue(emitter: Emitter): void {
  const { asm, statics, target } = emitter;
  const { frame, definition } = target;
  if (frame === undefined) return;
  emitter.base = emitter.newLocal("i32", statics.debugInfo ? "roots.base" : undefined);
  if (!takesFrameBase(target)) emitter.set(emitter.base, asm.getGlobal("stackTop"));
  if (!frame.isRecursive || frame.slots === 0) return;
  emitter.if(
    asm.i32.gt_u(emitter.slotAddress(frame.slots + statics.reservedSlots), asm.getGlobal("stackLimit")),
    () => {
      emitter.emit(asm.setGlobal("place", asm.int32(statics.errors.place(definition.span, { definition }))));
      emitter.emit(asm.runtime("failPlain", asm.int32(FAILURE_STACK_OVERFLOW)));
      emitter.emit(asm.module.unreachable());
    },
  );
}

/** A variable may be in several locals, whose names must differ. */
function nameLocals(added: binaryen.FunctionRef, locals: readonly Local[]): void {
  const counts = new Map<string, number>();
  for (const { index, name } of locals) {
    if (name === undefined) continue;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    functions.setLocalName(added, index, count === 1 ? name : `${name}#${count}`);
  }
}

/**
 * `debugFile` is the index of a made-up source file. Each expression that the emitter has "marked", or tied to a place
 * in the source, gets a debug location there, whose line is its number in the error table, so that Binaryen's source
 * map tells its offset.
 */
export function emitFunction(statics: Statics, target: MirFunction, debugFile: number): void {
  const { asm, module } = statics;
  // A debugger can only show a variable that is in a local.
  const canNest = (instruction: Instruction): boolean =>
    isExpression(instruction) && !(statics.debugInfo && module.names.has(instruction.results[0]?.id ?? -1));
  const emitter = new Emitter(statics, target, findLifetimes(target, canNest), expressionOf);
  for (const parameter of target.parameters) emitter.homeOf(parameter);
  for (const fault of target.faults ?? []) emitter.passedFailures.set(fault, emitter.newLocal("i32"));
  const statements = emitter.capture(() => {
    emitPrologue(emitter);
    new ControlEmitter(emitter).emitRegion(target.body, undefined);
    if (target.results.length > 0 && target.body.instructions.at(-1)?.regions.length)
      emitter.emit(asm.module.unreachable());
  });
  if (target === module.main && statics.usesCharacterTable) statements.unshift(asm.runtime("startCharacters"));

  checkLocals(target.definition, emitter.locals.length);
  const types = emitter.locals.map(({ type }) => typeId(type));
  const count = target.parameters.length + emitter.passedFailures.size + Number(takesFrameBase(target));
  const result = resultTypeOf(target);
  const code = asm.module.block(null, statements, result);
  const added = asm.module.addFunction(
    statics.nameOf(target),
    binaryen.createType(types.slice(0, count)),
    result,
    types.slice(count),
    code,
  );
  // Not column 0: Binaryen leaves line 1, column 0 out of the source map, as the place where it starts.
  for (const [expression, mark] of emitter.marks) asm.module.setDebugLocation(added, expression, debugFile, mark, 1);
  nameLocals(added, emitter.locals);
}
