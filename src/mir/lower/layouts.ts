// What a value's allocation sites tell of an access to it: where in the object it goes, and which others it may alias.
// A type can stand for thousands of sites, so each answer is kept.

import type { SiteOrGroup } from "../../analysis/domain.js";
import { isGroup, rootOf } from "../../analysis/sites.js";
import { arraysOf, joinAll, type Type, tuplesOf } from "../../analysis/types.js";
import { ARRAY, TUPLE } from "../../ir/kinds.js";
import type { Shape } from "../../ir/nodes.js";
import { positionIn, shapeKey } from "../../ir/shapes.js";
import { getOrAdd } from "../../support/maps.js";
import { EVERYWHERE } from "../effects.js";
import type { Locations } from "../nodes.js";

const MOST_SHAPES_TESTED = 8;
/** Written by code that does not know whose array it has, such as a `+` that many places share. */
const ANY_HEADER = "#";

export interface ArrayAccess {
  readonly elements: Locations;
  readonly headerReads: Locations;
  readonly headerWrites: Locations;
  /** The type of the elements that are there, without the none of those that are not. */
  readonly type: Type;
}

export interface FieldAccess {
  /** From 0, if every tuple has the element, and in the same place. */
  readonly position: number | undefined;
  /** Otherwise, the shapes to look for, and whether any others may have it. */
  readonly shapes: readonly Shape[];
  readonly elsewhere: boolean;
  readonly reads: Locations;
  readonly writes: Locations;
}

/**
 * The tuples of a site or a group have a location for each name. A position, where the shape is not known, may be
 * any of them: writing it writes `!`, which every read reads, and reading it reads `?`, which every write writes.
 */
function fieldLocations(site: SiteOrGroup, key: string | number | undefined, isWrite: boolean): string[] {
  const { id } = rootOf(site);
  const shape = !isGroup(site) && "shape" in site ? site.shape : undefined;
  const name = typeof key === "number" ? shape && (shape.names[key - 1] || key) : key;
  if (name === undefined) return isWrite ? [`${id}!`, `${id}?`] : [`${id}?`];
  return [`${id}.${name}`, isWrite ? `${id}?` : `${id}!`];
}

function locationsIn(type: Type, kind: number, locationsOf: (site: SiteOrGroup) => string[]): Locations {
  return type.opaque
    ? [EVERYWHERE]
    : [...new Set(type.sites.filter((site) => site.kind === kind).flatMap(locationsOf))];
}

export class Layouts {
  private readonly arrays = new Map<string, ArrayAccess>();
  private readonly fields = new Map<string, FieldAccess>();

  private keyOf({ sites, opaque }: Type): string {
    return opaque ? "" : `${sites.map(({ id }) => id)}:`;
  }

  ofArray(type: Type, unknown: Type): ArrayAccess {
    return getOrAdd(this.arrays, this.keyOf(type), () => ({
      elements: locationsIn(type, ARRAY, (site) => [`${rootOf(site).id}[]`]),
      headerReads: locationsIn(type, ARRAY, (site) => [`${rootOf(site).id}#`, ANY_HEADER]),
      headerWrites: type.opaque ? [ANY_HEADER] : locationsIn(type, ARRAY, (site) => [`${rootOf(site).id}#`]),
      type: type.opaque ? unknown : joinAll(arraysOf(type).map(({ elements }) => elements.type)),
    }));
  }

  /** Without a key, any element. */
  ofField(type: Type, key: string | number | undefined): FieldAccess {
    return getOrAdd(this.fields, `${this.keyOf(type)}${key ?? ""}`, () => {
      const sites = key === undefined ? [] : tuplesOf(type);
      const positionOf = (shape: Shape | undefined): number =>
        shape && key !== undefined ? positionIn(shape, key) : -1;
      const [agreed = -1, other] = new Set(sites.map(({ shape }) => positionOf(shape)));
      const literals = sites.flatMap(({ shape, isLiteral }) =>
        shape && isLiteral && positionOf(shape) >= 0 ? [shape] : [],
      );
      const tested = new Map(
        [...new Map(literals.map((shape) => [shapeKey(shape), shape]))].slice(0, MOST_SHAPES_TESTED),
      );
      return {
        position: agreed >= 0 && other === undefined && !type.opaque ? agreed : undefined,
        shapes: [...tested.values()],
        elsewhere:
          type.opaque ||
          sites.some(
            ({ shape, isLiteral }) => !shape || (positionOf(shape) >= 0 && !(isLiteral && tested.has(shapeKey(shape)))),
          ),
        reads: locationsIn(type, TUPLE, (site) => fieldLocations(site, key, false)),
        writes: locationsIn(type, TUPLE, (site) => fieldLocations(site, key, true)),
      };
    });
  }
}
