// The shapes of tuples: which names they have, and where.

import type { Shape } from "./nodes.js";

/** Where a key is in a shape, from 0; -1 if it is not there. */
export function positionIn(shape: Shape, key: string | number): number {
  if (typeof key === "string") return shape.names.indexOf(key);
  return key >= 1 && key <= shape.names.length ? key - 1 : -1;
}

/** Equal for shapes that are interchangeable. */
export function shapeKey(shape: Shape): string {
  return `${shape.typeCode} ${shape.names.join()}.${shape.names.length}`;
}

/** The shape of two joined tuples, or the first name that is in both. */
export function joinShapes(left: Shape, right: Shape): Shape | string {
  const repeated = right.names.find((name) => name !== "" && left.names.includes(name));
  return repeated ?? { names: left.names.concat(right.names), typeCode: left.typeCode };
}
