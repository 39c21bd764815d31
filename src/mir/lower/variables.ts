// Variables, in the four places that analysis/captures.ts chooses between, and the closures that capture them.

import { appendedElement } from "../../analysis/ownership.js";
import { BOOL_TYPE, ofKinds, type Type } from "../../analysis/types.js";
import { TUPLE } from "../../ir/kinds.js";
import type { Loop, Node, NodeOf, Variable } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import type { Value } from "../nodes.js";
import { ABSENT, constant, emptyRecord, FALSE, NONE_VALUE, offsetOf } from "../values.js";
import { lowerAppend } from "./arrays.js";
import type { Context } from "./context.js";
import { loadField } from "./tuples.js";
import type { Unit } from "./unit.js";

/** No program sees a cell. All that matters is that it is a reference. */
const CELL = ofKinds(TUPLE);
const IN_CELL = offsetOf(0);

/** What a closure takes of a variable: its value or its cell. */
function holderOf(context: Context, variable: Variable): Value {
  const { builder, unit, instance } = context;
  const { definition } = instance;
  const local = builder.read(variable);
  if (local !== undefined) return local;
  if (variable === unit.ownNames.get(definition))
    return unit.isStatic(definition) ? emptyRecord(definition, unit.facts.closureType(definition)) : context.closure;
  const type = unit.captures.storageOf(variable) === "cell" ? CELL : unit.facts.sharedType(variable, definition);
  const position = unit.fieldsOf(definition).indexOf(variable);
  return position < 0
    ? (unit.onlyValueOf(type) ?? ABSENT)
    : loadField(context, context.closure, offsetOf(position), [], type);
}

function isOwned({ builder, unit }: Context, variable: Variable): Value {
  if (unit.captures.storageOf(variable) !== "global") return builder.read(unit.ownerFlagOf(variable)) ?? FALSE;
  return builder.value({ kind: "loadGlobal", global: unit.globalOwnerFlagOf(variable) }, [], BOOL_TYPE);
}

function setOwned({ builder, unit }: Context, variable: Variable, owned: boolean): void {
  if (!unit.ownership.variables.has(variable)) return;
  if (unit.captures.storageOf(variable) !== "global") builder.assign(unit.ownerFlagOf(variable), constant(owned));
  else builder.add({ kind: "storeGlobal", global: unit.globalOwnerFlagOf(variable) }, [constant(owned)]);
}

export function lowerGet(context: Context, node: NodeOf<"get">): Value {
  const { builder, unit } = context;
  const { variable } = node;
  if (!unit.ownership.borrows.has(node)) setOwned(context, variable, false);
  const storage = unit.captures.storageOf(variable);
  if (storage === "local" || storage === "copied") return holderOf(context, variable);
  const type = unit.facts.sharedType(variable);
  const only = unit.onlyValueOf(type);
  if (only !== undefined) return only;
  const value =
    storage === "cell"
      ? loadField(context, holderOf(context, variable), IN_CELL, unit.locationsOf(variable), type)
      : builder.value({ kind: "loadGlobal", global: unit.globalFor(variable) }, [], type);
  builder.name(value, variable.name);
  return value;
}

function assign(context: Context, variable: Variable, value: Value): void {
  const { builder, unit } = context;
  const storage = unit.captures.storageOf(variable);
  if (storage === "cell") {
    builder.add({ kind: "storeField", locations: unit.locationsOf(variable) }, [
      holderOf(context, variable),
      IN_CELL,
      builder.box(value),
    ]);
  } else if (storage === "global") {
    const global = unit.globalFor(variable);
    builder.add({ kind: "storeGlobal", global }, [builder.passed(value, global.type, global.holding)]);
  } else {
    if (variable.span !== undefined) builder.name(value, variable.name);
    builder.assign(variable, value);
  }
}

/** Gives a new variable its first value. */
export function initialise(context: Context, variable: Variable, value: Value): void {
  const { builder, unit } = context;
  if (unit.captures.storageOf(variable) === "cell") {
    const fields = [unit.locationsOf(variable)];
    builder.assign(
      variable,
      builder.value({ kind: "allocate", descriptor: undefined, fields }, [builder.box(value)], CELL),
    );
  } else {
    assign(context, variable, value);
  }
  setOwned(context, variable, false);
}

export function endScope({ builder, unit }: Context, variable: Variable): void {
  builder.assign(variable, undefined);
  if (unit.ownership.variables.has(variable)) builder.assign(unit.ownerFlagOf(variable), undefined);
}

/** The variables that a node itself reads, assigns or captures. */
function variablesIn({ captures }: Unit, node: Node): readonly Variable[] {
  if (node.kind === "function") return captures.summaryOf(node.definition).captured;
  return node.kind === "get" || node.kind === "set" ? [node.variable] : [];
}

/** The builder's variables that a loop may change, with their types at the start of a turn. */
export function changedBy({ builder, unit, typing }: Context, loop: Loop): Map<object, Type> {
  const changed = new Map<object, Type>(
    typing.loopHeads.has(loop)
      ? [...(typing.loopHeads.get(loop) ?? [])].map(([variable, { type }]) => [variable, type])
      : [],
  );
  if (unit.facts.inferred && unit.ownership.variables.size === 0) return changed;
  for (const node of nodesIn(loop)) {
    for (const variable of variablesIn(unit, node)) {
      if (!unit.ownership.variables.has(variable) || unit.ownership.borrows.has(node)) continue;
      const flag = unit.ownerFlagOf(variable);
      const staysOwned = unit.ownership.appends.has(node) && builder.read(flag)?.constant === true;
      if (!staysOwned) changed.set(flag, BOOL_TYPE);
    }
    if (!unit.facts.inferred && node.kind === "set" && unit.captures.storageOf(node.variable) !== "cell")
      changed.set(node.variable, unit.unknown);
  }
  return changed;
}

export function lowerClosure(context: Context, node: NodeOf<"function">): Value {
  const { builder, unit } = context;
  const { definition } = node;
  const type = unit.facts.closureType(definition);
  unit.entryOf(definition);
  if (unit.isStatic(definition)) return emptyRecord(definition, type);
  context.at(definition.span);
  const values = unit.fieldsOf(definition).map((variable) => builder.box(holderOf(context, variable)));
  // A closure holds its own copy of an array, so the variable is no longer the only way to it.
  for (const variable of unit.fieldsOf(definition)) setOwned(context, variable, false);
  return builder.value({ kind: "allocate", descriptor: definition, fields: values.map(() => []) }, values, type);
}

export function lowerLet(context: Context, { variable, value }: NodeOf<"let">): Value {
  if (value.kind === "function" && context.unit.captures.storageOf(variable) === "cell") {
    // The function captures the cell that it then goes into.
    initialise(context, variable, NONE_VALUE);
    assign(context, variable, context.evaluate(value));
  } else {
    initialise(context, variable, context.evaluate(value));
    if (value.kind === "array") setOwned(context, variable, true);
  }
  return NONE_VALUE;
}

export function lowerSet(context: Context, node: NodeOf<"set">): Value {
  const { variable, value } = node;
  const step = context.unit.ownership.appends.get(node);
  const element = step && appendedElement(step);
  if (step && element && value.kind === "chain" && context.isReached(value)) {
    const array = lowerAppend(context, step, context.evaluate(value.first), element, () => isOwned(context, variable));
    assign(context, variable, context.asInferred(step, array));
    setOwned(context, variable, true);
  } else {
    assign(context, variable, context.evaluate(value));
    setOwned(context, variable, value.kind === "array");
  }
  return NONE_VALUE;
}
