// What a value's allocation sites tell of an access to it: where in the object it goes, and what else it may alias. A
// type can stand for thousands of sites, so each answer is kept. A site stands for all the objects that one piece of
// code makes. A tuple's "shape" is its list of element names.

import { arraysOf, joinAll, type Type, tuplesOf } from "../../analysis/types/lattice.js";
import type { Shape } from "../../ir/nodes.js";
import { positionIn, shapeKey } from "../../ir/shapes.js";
import { getOrAdd } from "../../support/maps.js";
import { arrayAccess, fieldAccess } from "../memory.js";
import type { Access } from "../nodes.js";

const MOST_SHAPES_TESTED = 8;

export interface ArrayLayout {
  readonly access: Access;
  /** The type of the elements that the arrays hold. A read may also give the value `none`, for a key that is absent. */
  readonly present: Type;
}

export interface FieldLayout {
  readonly access: Access;
  /** The element's position from 0, if every tuple has it, and in the same place. */
  readonly position: number | undefined;
  /** Otherwise, the shapes to look for, and whether any others may have the element. */
  readonly shapes: readonly Shape[];
  readonly elsewhere: boolean;
}

function keyOf({ sites, opaque }: Type): string {
  return opaque ? "" : `${sites.map(({ id }) => id)}:`;
}

function layoutOfField(type: Type, key: string | number): Omit<FieldLayout, "access"> {
  const sites = tuplesOf(type).map((site) => ({ ...site, position: site.shape ? positionIn(site.shape, key) : -1 }));
  const [agreed = -1, other] = new Set(sites.map(({ position }) => position));
  if (agreed >= 0 && other === undefined && !type.opaque) return { position: agreed, shapes: [], elsewhere: false };
  // Compiled code can compare a tuple's shape with a static one. That works only for the tuples of literals: those that
  // `+` or JavaScript makes may point at a shape on the heap.
  const literals = sites.flatMap(({ shape, isLiteral, position }) =>
    shape && isLiteral && position >= 0 ? shape : [],
  );
  const tested = new Map([...new Map(literals.map((shape) => [shapeKey(shape), shape]))].slice(0, MOST_SHAPES_TESTED));
  const isUntested = ({ shape, isLiteral, position }: (typeof sites)[number]): boolean =>
    !shape || (position >= 0 && !(isLiteral && tested.has(shapeKey(shape))));
  return { position: undefined, shapes: [...tested.values()], elsewhere: type.opaque || sites.some(isUntested) };
}

export class Layouts {
  private readonly arrays = new Map<string, ArrayLayout>();
  private readonly fields = new Map<string, FieldLayout>();

  constructor(private readonly unknown: Type) {}

  ofArray(type: Type): ArrayLayout {
    return getOrAdd(this.arrays, keyOf(type), () => ({
      access: arrayAccess(type),
      present: type.opaque ? this.unknown : joinAll(arraysOf(type).map(({ elements }) => elements.type)),
    }));
  }

  ofField(type: Type, key: string | number): FieldLayout {
    return getOrAdd(this.fields, `${keyOf(type)}${key}`, () => ({
      access: fieldAccess(type, key),
      ...layoutOfField(type, key),
    }));
  }
}
