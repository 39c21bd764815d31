// The names by which the optimiser tells parts of memory apart: its alias analysis.
//
// Inference knows the allocation sites that an object can come from: the places in the program that may have made it.
// So an access is given a name, or "location", for each of those sites, and two accesses that have no name in common
// cannot touch the same word:
//
//   7[]       the elements of the arrays from site 7
//   7#        the headers of those arrays, which have their lengths and the addresses of their elements
//   7.next    the element `next` of the tuples from site 7
//   total#2   a variable `total`; the number tells it from other variables of that name
//
// Inference may merge many sites into a group. They then all go by the id of the group, which `rootOf` finds.
// An "opaque" type is one whose sites are not known.

import type { SiteOrGroup } from "../analysis/types/domain.js";
import type { Type } from "../analysis/types/lattice.js";
import { isGroup, rootOf } from "../analysis/types/sites.js";
import { ARRAY, TUPLE } from "../ir/kinds.js";
import type { Access, Locations } from "./nodes.js";

/** Stands for all of memory. */
export const EVERYWHERE = "*";
/**
 * Stands for the header of any array. Code that changes the header of an unknown array writes this location, and reads
 * of headers list it beside their own, so that such a write invalidates them all.
 */
export const ANY_HEADER = "#";
export const NOWHERE: Locations = [];

const UNTOUCHED = { reads: NOWHERE, writes: NOWHERE };

/** For memory that keeps the value that it was initialised with, such as a closure's fields. */
export const IMMUTABLE: Access = { contents: UNTOUCHED, header: UNTOUCHED };

export function variableAccess(name: string): Access {
  return { contents: { reads: [name], writes: [name] }, header: UNTOUCHED };
}

function locationsIn(type: Type, kind: number, namesOf: (site: SiteOrGroup) => string[]): Locations {
  return type.opaque ? [EVERYWHERE] : [...new Set(type.sites.filter((site) => site.kind === kind).flatMap(namesOf))];
}

export function arrayAccess(type: Type): Access {
  const elements = locationsIn(type, ARRAY, (site) => [`${rootOf(site).id}[]`]);
  const headers = type.opaque ? undefined : locationsIn(type, ARRAY, (site) => [`${rootOf(site).id}#`]);
  return {
    contents: { reads: elements, writes: elements },
    header: { reads: headers ? [...headers, ANY_HEADER] : [EVERYWHERE], writes: headers ?? [ANY_HEADER] },
  };
}

/**
 * The locations of an access to a tuple's element. If it is not known which element is meant, as for `t.2` on a tuple
 * of unknown shape, the access may alias any of them. Two extra locations, `7!` and `7?`, give it that overlap, while
 * `x` and `y` still do not alias each other:
 *
 *                     a read lists    a write lists
 *   element `x`       7.x  7!         7.x  7?
 *   unknown element   7?              7!   7?
 */
function fieldNames(site: SiteOrGroup, key: string | number | undefined, isWrite: boolean): string[] {
  const { id } = rootOf(site);
  const shape = !isGroup(site) && "shape" in site ? site.shape : undefined;
  const name = typeof key === "number" ? shape && (shape.names[key - 1] || key) : key;
  if (name === undefined) return isWrite ? [`${id}!`, `${id}?`] : [`${id}?`];
  return [`${id}.${name}`, isWrite ? `${id}?` : `${id}!`];
}

/** Without a key, the access is to any element. */
export function fieldAccess(type: Type, key: string | number | undefined): Access {
  const names = (isWrite: boolean): Locations => locationsIn(type, TUPLE, (site) => fieldNames(site, key, isWrite));
  return { contents: { reads: names(false), writes: names(true) }, header: UNTOUCHED };
}

export function overlap(reads: Locations, writes: ReadonlySet<string>): boolean {
  if (reads.length === 0 || writes.size === 0) return false;
  return writes.has(EVERYWHERE) || reads.some((location) => location === EVERYWHERE || writes.has(location));
}
