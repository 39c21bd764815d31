// Inference for arrays and tuples: what is stored into an origin is what a read from it can give.

import { ARRAY, TUPLE } from "../ir/kinds.js";
import type { Node, NodeOf, Site, Step } from "../ir/nodes.js";
import { joinShapes, positionIn } from "../ir/walk.js";
import { type Flow, type Operand, typeCodeOf } from "./flow.js";
import {
  arraysOf,
  from,
  isNever,
  joinAll,
  keepTuples,
  NEVER,
  NONE_TYPE,
  restrict,
  type Slot,
  type TupleOrigin,
  type Type,
  tuplesOf,
} from "./types.js";

export function newArray(flow: Flow, maker: Node | Step, elements: Type): Type {
  const origin = flow.solver.arrayOrigin(flow.instance, maker);
  flow.solver.write(origin.elements, elements);
  return from(origin);
}

export function arrayElements(flow: Flow, array: Type): Type {
  return flow.readAll(
    array,
    arraysOf(array).map((origin) => origin.elements),
  );
}

export function storeInArrays(flow: Flow, array: Type, value: Type): void {
  for (const origin of arraysOf(array)) flow.solver.write(origin.elements, value);
}

/** What a loop over an array or tuple visits. */
export function allElements(flow: Flow, collection: Type): Type {
  const slots = collection.origins.flatMap((origin) => ("elements" in origin ? origin.elements : []));
  return flow.readAll(collection, slots);
}

function fill(flow: Flow, origin: TupleOrigin, elements: readonly Type[]): Type {
  elements.forEach((type, index) => {
    const slot = origin.elements[origin.shape === undefined ? 0 : index];
    if (slot !== undefined) flow.solver.write(slot, type);
  });
  return from(origin);
}

export function newTuple(flow: Flow, node: NodeOf<"tuple">, elements: readonly Type[]): Type {
  return fill(flow, flow.solver.tupleOrigin(flow.instance, node, node.shape, true), elements);
}

function slotFor(origin: TupleOrigin, key: string | number): Slot | undefined {
  return origin.elements[origin.shape === undefined ? 0 : positionIn(origin.shape, key)];
}

/** Reads an element, or stores `value` in it. */
export function accessElement(flow: Flow, operand: Operand, key: string | number, site: Site, value?: Type): Type {
  flow.reach(site);
  const tuple = flow.require(operand, TUPLE, site, 0);
  if (isNever(tuple)) return NEVER;
  const passing = keepTuples(tuple, (origin) => slotFor(origin, key) !== undefined);
  if (isNever(passing)) {
    const names = tuplesOf(tuple)[0]?.shape?.names ?? [];
    return flow.fail(site, { fault: "element", a: typeCodeOf(tuple), b: names.length, notes: names.filter(Boolean) });
  }
  flow.learn(operand, passing);
  const slots = tuplesOf(passing).flatMap((origin) => slotFor(origin, key) ?? []);
  if (value === undefined) return flow.readAll(passing, slots);
  for (const slot of slots) flow.solver.write(slot, value);
  return NONE_TYPE;
}

export function joinArrays(flow: Flow, step: Step, left: Type, right: Type): Type {
  return newArray(flow, step, arrayElements(flow, restrict(joinAll([left, right]), ARRAY)));
}

/** Gives the name that always clashes, if the tuples can never be joined. */
export function joinTuples(flow: Flow, step: Step, left: Type, right: Type): Type | string {
  const results = left.opaque || right.opaque ? [restrict(flow.solver.unknown, TUPLE)] : [];
  let clash = "";
  for (const a of tuplesOf(left)) {
    for (const b of tuplesOf(right)) {
      const shape = a.shape && b.shape && joinShapes(a.shape, b.shape);
      if (typeof shape === "string") {
        clash = shape;
        continue;
      }
      const elements = [...a.elements, ...b.elements].map((slot) => flow.read(slot));
      results.push(fill(flow, flow.solver.tupleOrigin(flow.instance, step, shape, false), elements));
    }
  }
  return results.length > 0 ? joinAll(results) : clash;
}
