// The lattice of types: how to make, join, meet and narrow them, and how compiled code holds a value of each.
//
// A type's `sites` are the allocation sites that its objects can come from. A "group" is many sites taken as one. Its
// `strings` is a step on a scale where each includes those before: NO_STRINGS, CHARACTERS (at most one code point),
// LITERALS (also the program's literals), ALL_STRINGS.

import { ANY, ARRAY, BOOL, FUNC, INT, type Kinds, NONE, REAL, STRING, TUPLE } from "../../ir/kinds.js";
import type { Constant, Conventions } from "../../ir/nodes.js";
import {
  ALL_STRINGS,
  type AllocationSite,
  type ArraySite,
  CHARACTERS,
  type FunctionSite,
  LITERALS,
  NEVER,
  NO_STRINGS,
  type SiteOrGroup,
  type TupleSite,
  type Type,
} from "./domain.js";
import { EMPTY, hull, INT32, INT64, intersection, isEmpty, type Range, within } from "./ranges.js";
import { isAmong, isGroup, membersOf, unite } from "./sites.js";

/** The kind of an integer beyond 64 bits. The IR counts it as an INT; in a Type, INT means only those that fit. */
export const BIG = ANY + 1;
export const INTEGER = INT | BIG;
export const REFERENCE = STRING | ARRAY | TUPLE | FUNC;

export { ALL_STRINGS, CHARACTERS, NEVER, type Type };

const NO_SITES = NEVER.sites;

export function ofKinds(kinds: Kinds, range: Range = INT64): Type {
  const hasInts = kinds & INT && !isEmpty(range);
  return {
    kinds: hasInts ? kinds : kinds & ~INT,
    range: hasInts ? range : EMPTY,
    strings: kinds & STRING ? ALL_STRINGS : NO_STRINGS,
    sites: NO_SITES,
    opaque: false,
  };
}

export const NONE_TYPE = ofKinds(NONE);
export const BOOL_TYPE = ofKinds(BOOL);
export const REAL_TYPE = ofKinds(REAL);
export const STRING_TYPE = ofKinds(STRING);
export const CHARACTER_TYPE: Type = { ...STRING_TYPE, strings: CHARACTERS };
const LITERAL_TYPE: Type = { ...STRING_TYPE, strings: LITERALS };

export function ints(range: Range): Type {
  return ofKinds(INT, range);
}

export function from(site: SiteOrGroup): Type {
  return { ...NEVER, kinds: site.kind, sites: [site] };
}

export function anyInteger({ integers }: Conventions): Type {
  return ofKinds(integers === "unbounded" ? INTEGER : INT, integers === "wrapping" ? INT32 : INT64);
}

/** The top of the lattice. It is `opaque`: its objects may come from any allocation site, listed or not. */
export function unknown(conventions: Conventions): Type {
  const integer = anyInteger(conventions);
  return { ...ofKinds(ANY | integer.kinds, integer.range), opaque: true };
}

export function typeOfConstant(value: Constant): Type {
  if (typeof value === "bigint") {
    const range = { min: value, max: value };
    return within(range, INT64) ? ints(range) : ofKinds(BIG);
  }
  if (typeof value === "number") return REAL_TYPE;
  if (typeof value === "string") return value.length <= 2 && [...value].length <= 1 ? CHARACTER_TYPE : LITERAL_TYPE;
  return value === null ? NONE_TYPE : BOOL_TYPE;
}

export function isNever(type: Type): boolean {
  return type.kinds === 0;
}

/** A set of the IR's kinds as a set of a Type's. */
export function withBig(kinds: Kinds): Kinds {
  return kinds & INT ? kinds | BIG : kinds;
}

/** The one integer that the type allows, if that is all it allows. */
export function onlyInteger(type: Type): bigint | undefined {
  return type.kinds === INT && type.range.min === type.range.max ? type.range.min : undefined;
}

/** The sites of one kind, with each group replaced by its members. */
function sitesOf<Site extends AllocationSite>(type: Type, kind: Site["kind"]): Site[] {
  return type.sites.flatMap(membersOf).filter((site): site is Site => site.kind === kind);
}

export const arraysOf = (type: Type): ArraySite[] => sitesOf(type, ARRAY);
export const tuplesOf = (type: Type): TupleSite[] => sitesOf(type, TUPLE);
export const functionsOf = (type: Type): FunctionSite[] => sitesOf(type, FUNC);

/** The least type that holds both. It is `a` itself if `b` adds nothing, so `!==` detects growth. */
export function join(a: Type, b: Type): Type {
  if (a === b || b === NEVER) return a;
  if (a === NEVER && b.kinds !== 0) return b;
  const kinds = a.kinds | b.kinds;
  const range = hull(a.range, b.range);
  const strings = Math.max(a.strings, b.strings);
  const sites = unite(a.sites, b.sites);
  const opaque = a.opaque || b.opaque;
  const same =
    kinds === a.kinds && range === a.range && strings === a.strings && sites === a.sites && opaque === a.opaque;
  return same ? a : { kinds, range, strings, sites, opaque };
}

/** Unlike repeated `join`, this is linear in the number of sites. */
export function joinAll(types: readonly Type[]): Type {
  if (types.length <= 8) return types.reduce(join, NEVER);
  const plain = types.reduce((all, type) => join(all, { ...type, sites: NO_SITES }), NEVER);
  const sites = types.flatMap((type) => type.sites);
  return { ...plain, sites: unite(NO_SITES, sites) };
}

/** A type for a value that is known to be of both. It is `a` itself if `b` says nothing more. */
export function meet(a: Type, b: Type): Type {
  if (a === b) return a;
  // `b` may allow objects and yet list no sites, as some types that the back end makes up do. That says nothing about
  // the sites, so those of `a` stay. `placed` is `a` with its sites settled, and `ranged` has its range settled too.
  const keepsSites =
    a.sites === b.sites ||
    b.sites.length === 0 ||
    (a.sites.length > 0 && a.sites.every((site) => !(site.kind & b.kinds) || isAmong(site, b.sites)));
  const placed = keepsSites ? a : { ...a, sites: b.sites, opaque: false };
  const ranged = within(a.range, b.range) ? placed : withRange(placed, intersection(a.range, b.range));
  return restrict(a.strings <= b.strings ? ranged : { ...ranged, strings: b.strings }, b.kinds & a.kinds);
}

export function restrict(type: Type, wanted: Kinds): Type {
  if ((type.kinds & ~wanted) === 0) return type;
  const kinds = type.kinds & wanted;
  return {
    kinds,
    range: kinds & INT ? type.range : EMPTY,
    strings: kinds & STRING ? type.strings : NO_STRINGS,
    sites: type.sites.every((site) => site.kind & kinds) ? type.sites : type.sites.filter((site) => site.kind & kinds),
    opaque: type.opaque,
  };
}

export function withRange(type: Type, range: Range): Type {
  return { ...type, kinds: isEmpty(range) ? type.kinds & ~INT : type.kinds, range: isEmpty(range) ? EMPTY : range };
}

/**
 * The type without the tuple sites that `keep` rejects. A group of sites may yet gain any member, so it is always kept.
 */
export function keepTuples(type: Type, keep: (site: TupleSite) => boolean): Type {
  const sites = type.sites.filter((site) => site.kind !== TUPLE || isGroup(site) || !("shape" in site) || keep(site));
  if (sites.length === type.sites.length) return type;
  const hasTuples = type.opaque || sites.some((site) => site.kind === TUPLE);
  return { ...type, kinds: hasTuples ? type.kinds : type.kinds & ~TUPLE, sites };
}

/**
 * The values of a type that pass an `is` test, and those that do not. With a `brand`, the test is for the tuples whose
 * shape has that type code, which is how a front end defines a type of its own.
 */
export function split(type: Type, kinds: Kinds, brand: number | undefined): [Type, Type] {
  if (brand === undefined) return [restrict(type, withBig(kinds)), restrict(type, ~withBig(kinds))];
  return [
    keepTuples(restrict(type, TUPLE), ({ shape }) => shape === undefined || shape.typeCode === brand),
    keepTuples(type, ({ shape }) => shape?.typeCode !== brand),
  ];
}

/** How compiled code holds a value in a register. On the heap, every value is boxed. */
export type Representation =
  /** A bare i64, f64 or i32. */
  | "int"
  | "real"
  | "bool"
  /**
   * The i32 address of one kind of object, or none. None is 0, or 1 if it was read from an array's empty slot: the low
   * half of a boxed value is taken as it is, and an empty slot has 1 there.
   */
  | "pointer"
  /**
   * A real that may also be an integer or none: its box, in an f64. A real is its own box, and every other box
   * is a NaN, so arithmetic can go ahead on it, and need only look again if the result is a NaN.
   */
  | "number"
  | "boxed";

export function representationOf({ kinds }: Type): Representation {
  if (kinds === INT) return "int";
  if (kinds === REAL) return "real";
  if (kinds === BOOL) return "bool";
  if (kinds & REAL && !(kinds & ~(REAL | INT | NONE))) return "number";
  const object = kinds & ~NONE;
  return object & REFERENCE && (object & (object - 1)) === 0 ? "pointer" : "boxed";
}
