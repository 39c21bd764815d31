// The shapes of tuples: which names they have, and where.

import { getOrAdd } from "../support/maps.js";
import type { Shape } from "./nodes.js";

/** Up to this many names, a search is quicker than an index. */
const MOST_NAMES_SEARCHED = 16;
const indexes = new WeakMap<Shape, ReadonlyMap<string, number>>();

function positionOfName(shape: Shape, name: string): number {
  const { names } = shape;
  if (names.length <= MOST_NAMES_SEARCHED) return names.indexOf(name);
  return getOrAdd(indexes, shape, () => new Map(names.map((each, position) => [each, position]))).get(name) ?? -1;
}

/** Where a key is in a shape, from 0; -1 if it is not there. */
export function positionIn(shape: Shape, key: string | number): number {
  if (typeof key === "string") return positionOfName(shape, key);
  return key >= 1 && key <= shape.names.length ? key - 1 : -1;
}

/** Equal for shapes that are interchangeable. */
export function shapeKey(shape: Shape): string {
  return `${shape.typeCode} ${shape.names.join()}.${shape.names.length}`;
}

/** The shape of two joined tuples, or the first name that is in both. */
export function joinShapes(left: Shape, right: Shape): Shape | string {
  const repeated = right.names.find((name) => name !== "" && positionOfName(left, name) >= 0);
  return repeated ?? { names: left.names.concat(right.names), typeCode: left.typeCode };
}
