// Variables, and the closures that capture them. analysis/captures.ts chooses where each variable lives:
//
//   local    in SSA values of its function
//   copied   the same, and each closure that captures it has a copy in a field
//   cell     in a heap object that its function and the closures share, as it may change after it is captured
//   global   at a fixed place
//
// A variable that is grown by `x := x + [v]` also has a hidden flag, which says whether it "owns" its array: whether it
// has the only reference. While it does, the append is done in place. A read clears the flag, unless it only "borrows"
// the array and keeps no reference, as `x[i]` and `len(x)` do.

import { appendedElement } from "../../analysis/ownership.js";
import { BOOL_TYPE, ofKinds, type Type } from "../../analysis/types/lattice.js";
import { TUPLE } from "../../ir/kinds.js";
import type { Loop, Node, NodeOf, Variable } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import { IMMUTABLE } from "../memory.js";
import type { Global, Value } from "../nodes.js";
import { constant, declare, emptyRecord, FALSE, NONE_VALUE, offsetOf } from "../values.js";
import { lowerAppend } from "./arrays.js";
import type { Lowering } from "./lowering.js";
import { loadField } from "./tuples.js";
import type { Unit } from "./unit.js";

/** No program sees a cell. All that matters of its type is that it is a reference. */
const CELL = ofKinds(TUPLE);
const IN_CELL = offsetOf(0);

/** What a closure takes of a variable: its value or its cell. */
function holderOf(lowering: Lowering, variable: Variable): Value {
  const { builder, unit, instance } = lowering;
  const { definition } = instance;
  const local = builder.read(variable);
  if (local !== undefined) return local;
  if (variable === unit.selfVariables.get(definition))
    return unit.isStatic(definition) ? emptyRecord(definition, unit.facts.closureType(definition)) : lowering.closure;
  const type = unit.captures.storageOf(variable) === "cell" ? CELL : unit.facts.sharedType(variable, definition);
  const position = unit.fieldsOf(definition).indexOf(variable);
  if (position >= 0) return loadField(lowering, lowering.closure, offsetOf(position), IMMUTABLE, type);
  // A closure has no field for a variable whose type allows just one value. If the type is empty, this code never runs.
  return unit.onlyValueOf(type) ?? builder.unreachable();
}

function loadGlobal({ builder }: Lowering, global: Global): Value {
  return builder.value({ kind: "loadGlobal", global, access: global.access }, [], global.type);
}

function storeGlobal({ builder }: Lowering, global: Global, value: Value): void {
  const passed = builder.coerce(value, declare(global.type, global.holding));
  builder.perform({ kind: "storeGlobal", global, access: global.access }, [passed]);
}

function isOwned(lowering: Lowering, variable: Variable): Value {
  const { builder, unit } = lowering;
  if (unit.captures.storageOf(variable) !== "global") return builder.read(unit.ownerFlagOf(variable)) ?? FALSE;
  return loadGlobal(lowering, unit.globalOwnerFlagOf(variable));
}

function setOwned(lowering: Lowering, variable: Variable, owned: boolean): void {
  const { builder, unit } = lowering;
  if (!unit.ownership.variables.has(variable)) return;
  if (unit.captures.storageOf(variable) !== "global") builder.assign(unit.ownerFlagOf(variable), constant(owned));
  else storeGlobal(lowering, unit.globalOwnerFlagOf(variable), constant(owned));
}

export function lowerGet(lowering: Lowering, node: NodeOf<"get">): Value {
  const { builder, unit } = lowering;
  const { variable } = node;
  if (!unit.ownership.borrows.has(node)) setOwned(lowering, variable, false);
  const storage = unit.captures.storageOf(variable);
  if (storage === "local" || storage === "copied") return holderOf(lowering, variable);
  const type = unit.facts.sharedType(variable);
  const only = unit.onlyValueOf(type);
  if (only !== undefined) return only;
  const value =
    storage === "cell"
      ? loadField(lowering, holderOf(lowering, variable), IN_CELL, unit.accessTo(variable), type)
      : loadGlobal(lowering, unit.globalFor(variable));
  builder.name(value, variable.name);
  return value;
}

function assign(lowering: Lowering, variable: Variable, value: Value): void {
  const { builder, unit } = lowering;
  const storage = unit.captures.storageOf(variable);
  if (storage === "cell") {
    builder.perform({ kind: "storeField", access: unit.accessTo(variable) }, [
      holderOf(lowering, variable),
      IN_CELL,
      builder.box(value),
    ]);
  } else if (storage === "global") {
    storeGlobal(lowering, unit.globalFor(variable), value);
  } else {
    if (variable.span !== undefined) builder.name(value, variable.name);
    builder.assign(variable, value);
  }
}

/** Gives a new variable its first value. */
export function initialise(lowering: Lowering, variable: Variable, value: Value): void {
  const { builder, unit } = lowering;
  if (unit.captures.storageOf(variable) === "cell") {
    const fields = [unit.accessTo(variable)];
    builder.assign(
      variable,
      builder.value({ kind: "allocate", descriptor: undefined, fields }, [builder.box(value)], CELL),
    );
  } else {
    assign(lowering, variable, value);
  }
  setOwned(lowering, variable, false);
}

export function endScope({ builder, unit }: Lowering, variable: Variable): void {
  builder.assign(variable, undefined);
  if (unit.ownership.variables.has(variable)) builder.assign(unit.ownerFlagOf(variable), undefined);
}

/** The variables that a node itself reads, assigns or captures. */
function variablesIn({ captures }: Unit, node: Node): readonly Variable[] {
  if (node.kind === "function") return captures.summaryOf(node.definition).captured;
  return node.kind === "get" || node.kind === "set" ? [node.variable] : [];
}

/** The builder's variables that a loop may change, with their types at the start of a turn. */
export function changedBy({ builder, unit, types }: Lowering, loop: Loop): Map<object, Type> {
  const changed = new Map<object, Type>(types.assignedBy(loop));
  if (unit.ownership.variables.size === 0) return changed;
  for (const node of nodesIn(loop)) {
    for (const variable of variablesIn(unit, node)) {
      if (!unit.ownership.variables.has(variable) || unit.ownership.borrows.has(node)) continue;
      const flag = unit.ownerFlagOf(variable);
      const staysOwned = unit.ownership.appends.has(node) && builder.read(flag)?.constant === true;
      if (!staysOwned) changed.set(flag, BOOL_TYPE);
    }
  }
  return changed;
}

export function lowerClosure(lowering: Lowering, node: NodeOf<"function">): Value {
  const { builder, unit } = lowering;
  const { definition } = node;
  const type = unit.facts.closureType(definition);
  unit.entryOf(definition);
  if (unit.isStatic(definition)) return emptyRecord(definition, type);
  lowering.at(definition.span);
  const values = unit.fieldsOf(definition).map((variable) => builder.box(holderOf(lowering, variable)));
  // The closure now has a second reference to any array in these variables, so they no longer own it.
  for (const variable of unit.fieldsOf(definition)) setOwned(lowering, variable, false);
  return builder.value({ kind: "allocate", descriptor: definition, fields: values.map(() => IMMUTABLE) }, values, type);
}

export function lowerLet(lowering: Lowering, { variable, value }: NodeOf<"let">): Value {
  if (value.kind === "function" && lowering.unit.captures.storageOf(variable) === "cell") {
    // The function captures the cell that it then goes into.
    initialise(lowering, variable, NONE_VALUE);
    assign(lowering, variable, lowering.evaluate(value));
  } else {
    const first = lowering.evaluate(value);
    lowering.atStatement();
    initialise(lowering, variable, first);
    if (value.kind === "array") setOwned(lowering, variable, true);
  }
  return NONE_VALUE;
}

export function lowerSet(lowering: Lowering, node: NodeOf<"set">): Value {
  const { variable, value } = node;
  const step = lowering.unit.ownership.appends.get(node);
  const element = step && appendedElement(step);
  if (step && element && value.kind === "chain" && lowering.isReached(value)) {
    const array = lowerAppend(lowering, step, lowering.evaluate(value.first), element, () =>
      isOwned(lowering, variable),
    );
    assign(lowering, variable, lowering.asInferred(step, array));
    setOwned(lowering, variable, true);
  } else {
    const assigned = lowering.evaluate(value);
    lowering.atStatement();
    assign(lowering, variable, assigned);
    setOwned(lowering, variable, value.kind === "array");
  }
  return NONE_VALUE;
}
