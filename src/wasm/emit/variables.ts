// Variables, in the four places that analysis/captures.ts chooses between.

import { RECORD_VALUES, TAG_FUNC, TAG_INTERNAL, WORD } from "../../../runtime/heap/layout.js";
import { appendedElement } from "../../analysis/ownership.js";
import { isNever, NEVER, ofKinds, representationOf, type Type } from "../../analysis/types.js";
import { FUNC, TUPLE } from "../../ir/kinds.js";
import type { NodeOf, Variable } from "../../ir/nodes.js";
import type { Expression } from "../assembler.js";
import { type Context, MACHINE_TYPES, mayBeReference, type Outcome, type Value } from "./context.js";
import { append } from "./operators.js";
import { literalType, loaded, newRecord } from "./records.js";
import { addressOf, assume, boxed, hasKind, heldAs, none } from "./values.js";

/** No program sees a cell. To the emitter it only matters that it is a reference. */
const CELL = ofKinds(TUPLE);

/** All that a read of the variable can give. */
function typeOf({ unit, findings }: Context, variable: Variable): Type {
  const storage = unit.captures.storageOf(variable);
  if (!unit.facts.inferred || storage === "global" || storage === "cell") return unit.facts.sharedType(variable);
  return findings.reads.get(variable) ?? NEVER;
}

function inMemory(type: Type): boolean {
  return representationOf(type) === "boxed" && mayBeReference(type);
}

/** What a closure takes of a variable: its value or its cell. */
function holderOf(context: Context, variable: Variable): Value {
  const local = context.variables.get(variable);
  if (local === undefined) return none(context);
  return context.valueIn(
    local,
    context.unit.captures.storageOf(variable) === "cell" ? CELL : typeOf(context, variable),
  );
}

function ownerFlag(context: Context, variable: Variable): { get(): Expression; set(isOwned: boolean): void } {
  const { asm, body, unit } = context;
  const local = context.ownerFlags.get(variable);
  if (local) return { get: () => body.get(local), set: (isOwned) => body.set(local, asm.int32(Number(isOwned))) };
  const global = unit.globalFor(variable, "i32", ".owned");
  return {
    get: () => asm.getGlobal(global),
    set: (isOwned) => body.emit(asm.setGlobal(global, asm.int32(Number(isOwned)))),
  };
}

function disown(context: Context, variable: Variable): void {
  const hasFlag = context.ownerFlags.has(variable) || context.unit.captures.storageOf(variable) === "global";
  if (hasFlag && context.unit.ownership.variables.has(variable)) ownerFlag(context, variable).set(false);
}

function readGlobal(context: Context, variable: Variable): Value {
  const { asm, body, unit } = context;
  const type = typeOf(context, variable);
  if (!inMemory(type))
    return context.compute(type, asm.getGlobal(unit.globalFor(variable, MACHINE_TYPES[representationOf(type)])));
  const read = (): Expression => asm.load("i64", asm.int32(0), unit.rootAddressOf(variable));
  if (unit.captures.isAssigned(variable)) return context.compute(type, read());
  // A direct call seldom needs the closure, so it is loaded only on demand.
  if (type.kinds === FUNC) return { held: "boxed", type, read };
  // The global itself keeps the object alive.
  const local = body.local("i64");
  body.set(local, read());
  return context.valueIn(local, type);
}

export function emitGet(context: Context, node: NodeOf<"get">): Value {
  const { variable } = node;
  const { captures, ownership } = context.unit;
  if (!ownership.borrows.has(node)) disown(context, variable);
  const storage = captures.storageOf(variable);
  if (storage === "global") return readGlobal(context, variable);
  const holder = holderOf(context, variable);
  if (storage === "cell") return loaded(context, typeOf(context, variable), addressOf(context, holder), RECORD_VALUES);
  return captures.isAssignedInOperand(variable) ? context.compute(holder.type, holder.read()) : holder;
}

function assign(context: Context, variable: Variable, value: Value): void {
  const { asm, body, unit } = context;
  const storage = unit.captures.storageOf(variable);
  const type = typeOf(context, variable);
  if (storage === "cell" || (storage === "global" && inMemory(type))) {
    const stored = boxed(context, value);
    const [address, offset] =
      storage === "cell"
        ? [addressOf(context, holderOf(context, variable)), RECORD_VALUES]
        : [asm.int32(0), unit.rootAddressOf(variable)];
    body.emit(asm.store("i64", address, offset, stored.read()));
    return;
  }
  const held = representationOf(type);
  const local = context.variables.get(variable);
  const write = (): void => {
    const converted = heldAs(context, value, held);
    if (converted === undefined) return;
    if (local) body.set(local, converted.read());
    else body.emit(asm.setGlobal(unit.globalFor(variable, MACHINE_TYPES[held]), converted.read()));
  };
  // A local's type comes from its reads, so a value of another kind is one that no read will see.
  if (isNever(type) || (held !== "boxed" && !(value.type.kinds & type.kinds))) return;
  if (held === "boxed" || value.type.kinds === type.kinds) write();
  else body.when(hasKind(context, value, type.kinds), write);
}

/** Sets aside the locals that a variable needs. They last as long as the current scope. */
export function reserve(context: Context, variable: Variable): void {
  const { captures, ownership } = context.unit;
  const storage = captures.storageOf(variable);
  if (storage === "global") return;
  context.variables.set(variable, context.localFor(storage === "cell" ? CELL : typeOf(context, variable)));
  if (ownership.variables.has(variable)) context.ownerFlags.set(variable, context.body.local("i32"));
}

/** Gives a reserved variable its first value. */
export function initialise(context: Context, variable: Variable, value: Value): void {
  const local = context.variables.get(variable);
  if (local && context.unit.captures.storageOf(variable) === "cell") {
    context.body.set(local, newRecord(context, CELL, TAG_INTERNAL, 0, [value]).read());
  } else {
    assign(context, variable, value);
  }
  disown(context, variable);
}

/** Unpacks the closure of the routine being entered. */
export function receiveCaptures(context: Context, closure: Value): void {
  const { captures } = context.unit;
  captures.outlineOf(context.routine.instance.definition).captured.forEach((variable, index) => {
    const type = captures.storageOf(variable) === "cell" ? CELL : typeOf(context, variable);
    if (isNever(type)) return;
    const value = assume(
      context,
      loaded(context, type, addressOf(context, closure), RECORD_VALUES + index * WORD),
      type,
    );
    const local = context.localFor(type);
    context.body.set(local, value.read());
    context.variables.set(variable, local);
  });
}

/** `name` is the variable that the literal initialises, which it may capture. */
export function emitClosure(context: Context, node: NodeOf<"function">, name?: Variable): Value {
  const { unit } = context;
  const { definition } = node;
  context.span = definition.span;
  const values = unit.captures
    .outlineOf(definition)
    .captured.map((variable) => (variable === name ? "itself" : holderOf(context, variable)));
  const type = literalType(context, node, FUNC);
  // Functions that are compared must differ each time that they are made.
  return newRecord(
    context,
    type,
    TAG_FUNC,
    unit.codeOf(definition),
    values.length === 0 && unit.comparesFunctions ? [none(context)] : values,
  );
}

/** The variable has been reserved. */
export function emitLet(context: Context, { variable, value }: NodeOf<"let">): Outcome {
  if (value.kind === "function" && context.unit.captures.storageOf(variable) === "cell") {
    initialise(context, variable, none(context));
    assign(context, variable, emitClosure(context, value));
    return none(context);
  }
  const initial = value.kind === "function" ? emitClosure(context, value, variable) : context.evaluate(value);
  if (initial !== undefined) initialise(context, variable, initial);
  return initial && none(context);
}

export function emitSet(context: Context, node: NodeOf<"set">): Outcome {
  const { variable, value } = node;
  const step = context.unit.ownership.appends.get(node);
  const element = step && appendedElement(step);
  const appends = step !== undefined && element !== undefined && value.kind === "chain";
  const operand = context.evaluate(appends ? value.first : value);
  const result =
    operand && appends ? append(context, step, operand, element, ownerFlag(context, variable).get) : operand;
  if (result === undefined) return undefined;
  assign(context, variable, result);
  if (appends) ownerFlag(context, variable).set(true);
  else disown(context, variable);
  return none(context);
}
