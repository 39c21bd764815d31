// The wasm for each instruction that is neither control flow nor a single expression.

import type { Instruction, InstructionOf } from "../../mir/nodes.js";
import type { OperationKind } from "../../mir/operations.js";
import { storeBox } from "./allocation.js";
import {
  emitAppend,
  emitGiveAway,
  emitHeader,
  emitInitialElement,
  emitLoadElement,
  emitLongArray,
  emitNewArray,
  emitStoreElement,
  emitUncheckedStore,
  isGivenAway,
} from "./arrays.js";
import { emitCall, emitIndirectCall, emitReturn, emitRuntimeCall } from "./calls.js";
import type { Emitter } from "./emitter.js";
import { type ExpressionKind, expressionOf, isExpression } from "./expressions.js";
import { overflowed, wrapped } from "./integers.js";
import { emitCompareNumbers, emitNumberToReal, emitNumeric } from "./numbers.js";
import { emitProbe } from "./probes.js";
import { emitFindField, emitLongTuple, emitRecord, fieldAddress } from "./records.js";
import { emitCharacter } from "./strings.js";
import { emitFailure, emitGuard, emitWideBox, emitWideUnbox } from "./values.js";

type Emit<Kind extends OperationKind> = (emitter: Emitter, instruction: InstructionOf<Kind>) => void;
/**
 * control.ts emits these, except `recheck`: only the build that asserts the optimiser's facts has those, and it has
 * replaced each with a load and a test.
 */
type ControlKind = "block" | "if" | "switch" | "loop" | "break" | "continue" | "recheck";

/**
 * Wraps the emitter of an instruction that reads an operand twice, or after a collection. Its operands are put in
 * locals first, where they would otherwise be computed at each read.
 */
function holding<Kind extends OperationKind>(emit: Emit<Kind>): Emit<Kind> {
  return (emitter, instruction) => {
    for (const operand of instruction.operands) emitter.hold(operand);
    emit(emitter, instruction);
  };
}

function emitCheckedInteger(
  emitter: Emitter,
  { operation, operands, results: [result] }: InstructionOf<"checkedInteger">,
): void {
  emitter.define(wrapped(emitter, operation.operator, ...operands));
  emitter.if(
    overflowed(emitter, operation.operator, ...operands, () => emitter.read(result)),
    () => emitter.fail("overflow"),
  );
}

function emitStoreGlobal(emitter: Emitter, { operation, operands: [value] }: InstructionOf<"storeGlobal">): void {
  const { asm, statics } = emitter;
  const home = statics.homeOf(operation.global);
  if (typeof home === "number") emitter.storeRoot(asm.int32(0), home, value);
  else emitter.emit(asm.setGlobal(home, emitter.read(value)));
}

const STATEMENTS: { readonly [Kind in Exclude<OperationKind, ExpressionKind | ControlKind>]: Emit<Kind> } = {
  return: emitReturn,
  unreachable: (emitter) => emitter.emit(emitter.asm.module.unreachable()),
  call: emitCall,
  callIndirect: emitIndirectCall,
  runtime: emitRuntimeCall,

  fail: (emitter, { operation, operands }) => emitFailure(emitter, operation, operands),
  failIf: (emitter, { operation, operands: [condition, ...details] }) =>
    emitter.if(emitter.read(condition), () => emitFailure(emitter, operation, details)),
  guard: holding<"guard">(emitGuard),
  box: holding<"box">(emitWideBox),
  unbox: holding<"unbox">(emitWideUnbox),
  checkedInteger: holding<"checkedInteger">(emitCheckedInteger),
  numeric: holding<"numeric">(emitNumeric),
  compareNumbers: holding<"compareNumbers">(emitCompareNumbers),
  numberToReal: holding<"numberToReal">(emitNumberToReal),
  character: holding<"character">(emitCharacter),
  storeGlobal: emitStoreGlobal,

  allocate: holding<"allocate">(emitRecord),
  longTuple: emitLongTuple,
  findField: holding<"findField">(emitFindField),
  storeField: (emitter, { operands: [record, offset, value] }) =>
    storeBox(emitter, ...fieldAddress(emitter, record, offset), value),

  newArray: holding<"newArray">(emitNewArray),
  longArray: emitLongArray,
  initialiseElement: holding<"initialiseElement">(emitInitialElement),
  arrayHeader: holding<"arrayHeader">(emitHeader),
  loadElement: holding<"loadElement">(emitLoadElement),
  storeElement: holding<"storeElement">(emitStoreElement),
  storeUnchecked: holding<"storeUnchecked">(emitUncheckedStore),
  append: holding<"append">(emitAppend),

  probe: emitProbe,
  // Only for the checking mode: these set and test a flag on an array that must not be used again.
  giveAway: holding<"giveAway">(emitGiveAway),
  isGivenAway: (emitter, { operands: [array] }) => emitter.define(isGivenAway(emitter, array)),
};

export function emitInstruction(emitter: Emitter, instruction: Instruction): void {
  if (isExpression(instruction)) {
    emitter.define(expressionOf(emitter, instruction));
    return;
  }
  // The table's type pairs each function with its kind, which a lookup by any kind forgets.
  const emit = (STATEMENTS as Partial<Record<OperationKind, Emit<never>>>)[instruction.kind] as Emit<OperationKind>;
  emit(emitter, instruction);
}
