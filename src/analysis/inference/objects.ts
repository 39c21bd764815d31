// Inference for arrays and tuples. An allocation site stands for all the objects that one piece of code makes, and
// keeps the types of their elements in slots. What is stored into a site is what a read from it can give. A tuple
// site's "shape" is its list of element names, and one whose shape is unknown is "open".

import { ARRAY, TUPLE } from "../../ir/kinds.js";
import type { Node, NodeOf, Site, Step } from "../../ir/nodes.js";
import { joinShapes, positionIn } from "../../ir/shapes.js";
import type { ArraySite, Slot, TupleSite } from "../types/domain.js";
import {
  from,
  isNever,
  join,
  joinAll,
  keepTuples,
  NEVER,
  NONE_TYPE,
  restrict,
  type Type,
  tuplesOf,
} from "../types/lattice.js";
import { isGroup } from "../types/sites.js";
import { type Flow, type TypedOperand, typeCodeOf } from "./flow.js";
import { flowInto, namedSlot } from "./open-tuples.js";

/** If `+` can meet more pairs of tuple sites than this, its result is one tuple site of unknown shape. */
const MOST_PAIRS_CONCATENATED = 16;

export function newArray(flow: Flow, maker: Node | Step, elements: Type): Type {
  const site = flow.solver.arraySite(flow.instance, maker);
  flow.solver.write(site.elements, elements);
  return from(site);
}

const elementsOf = ({ elements }: ArraySite): Slot[] => [elements];

export function arrayElements(flow: Flow, array: Type): Type {
  return flow.readAll(array, flow.solver.slotsFor(array, ARRAY, "read elements", elementsOf));
}

export function storeInArrays(flow: Flow, array: Type, value: Type): void {
  for (const slot of flow.solver.slotsFor(array, ARRAY, "write elements", elementsOf)) flow.solver.write(slot, value);
}

/** What a loop over an array or tuple visits. */
export function allElements(flow: Flow, collection: Type): Type {
  const slots = flow.solver.slotsFor(collection, TUPLE, "read elements", ({ elements }: TupleSite) => elements);
  return join(arrayElements(flow, collection), flow.readAll(collection, slots));
}

function fill(flow: Flow, site: TupleSite, elements: readonly Type[]): Type {
  elements.forEach((type, index) => {
    const slot = site.elements[index];
    if (slot !== undefined) flow.solver.write(slot, type);
  });
  return from(site);
}

export function newTuple(flow: Flow, node: NodeOf<"tuple">, elements: readonly Type[]): Type {
  flow.solver.span = node.span;
  return fill(flow, flow.solver.tupleSite(flow.instance, node, node.shape, true), elements);
}

/**
 * The slot for an element of a site's tuples. Where the shape is unknown, a position may be any element: a write goes
 * to a slot that flows into all of them, and a read comes from one that they all flow into.
 */
function slotFor(
  flow: Flow,
  { shape, open, elements }: TupleSite,
  key: string | number,
  isWrite: boolean,
): Slot | undefined {
  if (shape) return elements[positionIn(shape, key)];
  if (typeof key === "string") return open && namedSlot(flow.solver, open, key);
  return isWrite ? open?.writtenByPosition : open?.all;
}

/** Reads an element, or stores `value` in it. */
export function accessElement(flow: Flow, operand: TypedOperand, key: string | number, site: Site, value?: Type): Type {
  flow.reach(site);
  const tuple = flow.require(operand, TUPLE, site, 0);
  if (isNever(tuple)) return NEVER;
  const passing = keepTuples(
    tuple,
    (candidate) => candidate.shape === undefined || positionIn(candidate.shape, key) >= 0,
  );
  if (isNever(passing)) {
    const names = tuplesOf(tuple)[0]?.shape?.names ?? [];
    return flow.fail(site, { fault: "element", a: typeCodeOf(tuple), b: names.length, notes: names.filter(Boolean) });
  }
  flow.learn(operand, passing);
  const slots = flow.solver.slotsFor(passing, TUPLE, `${value ? "write" : "read"} .${key}`, (candidate: TupleSite) => {
    const slot = slotFor(flow, candidate, key, value !== undefined);
    return slot ? [slot] : [];
  });
  if (value === undefined) return flow.readAll(passing, slots);
  for (const slot of slots) flow.solver.write(slot, value);
  return NONE_TYPE;
}

export function joinArrays(flow: Flow, step: Step, left: Type, right: Type): Type {
  return newArray(flow, step, arrayElements(flow, restrict(joinAll([left, right]), ARRAY)));
}

/** The type of `left + right` on tuples. If no pair can be joined, it gives a name that both sides have instead. */
export function joinTuples(flow: Flow, step: Step, left: Type, right: Type): Type | string {
  const results = left.opaque || right.opaque ? [restrict(flow.solver.unknown, TUPLE)] : [];
  const { solver, instance } = flow;
  const sides = [left, right].map((side) => restrict(side, TUPLE));
  const [leftCount = 0, rightCount = 0] = sides.map(({ sites }) => sites.length);
  if (leftCount * rightCount > MOST_PAIRS_CONCATENATED || sides.some(({ sites }) => sites.some(isGroup))) {
    const joined = solver.tupleSite(instance, step, undefined, false);
    const passOn = (site: TupleSite): Slot[] => {
      if (joined.open) flowInto(solver, joined.open, site);
      return [];
    };
    for (const side of sides) solver.slotsFor(side, TUPLE, `read all into ${joined.id}`, passOn);
    return joinAll([...results, from(joined)]);
  }
  let clash = "";
  for (const a of tuplesOf(left)) {
    for (const b of tuplesOf(right)) {
      const shape = a.shape && b.shape && joinShapes(a.shape, b.shape);
      if (typeof shape === "string") {
        clash = shape;
        continue;
      }
      const joined = solver.tupleSite(instance, step, shape, false);
      if (joined.open) for (const site of [a, b]) flowInto(solver, joined.open, site);
      results.push(
        fill(flow, joined, joined.open ? [] : [...a.elements, ...b.elements].map((slot) => flow.read(slot))),
      );
    }
  }
  return results.length > 0 ? joinAll(results) : clash;
}
