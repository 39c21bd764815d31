// The abstract domain: what inference computes with in place of values.
//
// Inference cannot follow single objects, so it lets one allocation site stand for all the objects that one piece
// of code makes, and keeps one slot for each thing that those objects hold. After `var xs := [1, 2.5]`:
//
//   type of xs ──sites──▶ the literal's site ──elements──▶ slot ──type──▶ int 1 | real
//
// So types, sites and slots are defined in terms of each other. The operations on them are in lattice.ts, sites.ts
// and inference/solver.ts.

import type { ARRAY, FUNC, Kinds, TUPLE } from "../../ir/kinds.js";
import type { FunctionDefinition, Shape, Variable } from "../../ir/nodes.js";
import { EMPTY, type Range } from "./ranges.js";

// The sorts of string, each of which includes those before it. The heap has just one copy of each character,
// and a module has one of each literal, so among those, equal strings have equal addresses.
export const NO_STRINGS = 0;
/** The strings of at most one code point. */
export const CHARACTERS = 1;
export const LITERALS = 2;
export const ALL_STRINGS = 3;

/**
 * What is known of a value: its possible kinds, the range of its integers, what sort its strings are, and where its
 * arrays, tuples and functions can have been made.
 */
export interface Type {
  readonly kinds: Kinds;
  readonly range: Range;
  readonly strings: number;
  /** In order of id. */
  readonly sites: readonly SiteOrGroup[];
  /** If set, the value may also come from anywhere else. */
  readonly opaque: boolean;
}

/** The type of what never gives a value: it fails, jumps or runs for ever. */
export const NEVER: Type = { kinds: 0, range: EMPTY, strings: NO_STRINGS, sites: [], opaque: false };

/**
 * A place that inference keeps a type in: a variable that functions share, a parameter, a result, an element.
 * Its type only grows, and each growth is passed on to its successors.
 */
export class Slot {
  type: Type = NEVER;
  rangeGrowths = 0;
  readonly successors = new Set<Slot>();
}

interface Groupable {
  readonly id: number;
  /** The group that it was put in. That may have been put in a larger one since. */
  parent?: Group;
}

export interface ArraySite extends Groupable {
  readonly kind: typeof ARRAY;
  readonly elements: Slot;
}

export interface TupleSite extends Groupable {
  readonly kind: typeof TUPLE;
  /** If it is not known, the tuple is open, and has just one of `elements`, for all of them. */
  readonly shape: Shape | undefined;
  readonly open: OpenFields | undefined;
  readonly elements: readonly Slot[];
  /** A literal's tuples point at the one static copy of their shape; `+` makes a shape on the heap. */
  readonly isLiteral: boolean;
}

/** The elements of a tuple whose shape is not known. See inference/open-tuples.ts. */
export interface OpenFields {
  /** What any element may hold. */
  readonly all: Slot;
  /** What is written by position, and so may be under any name. */
  readonly anywhere: Slot;
  readonly named: Map<string, Slot>;
  /** The tuples that are joined from these. */
  readonly heirs: Set<OpenFields>;
}

export interface FunctionSite extends Groupable {
  readonly kind: typeof FUNC;
  readonly definition: FunctionDefinition;
  readonly copies: ReadonlyMap<Variable, Slot>;
}

export type AllocationSite = ArraySite | TupleSite | FunctionSite;

/** One way of using a group. `connect` links its slot to a member's. */
interface Port {
  readonly slot: Slot;
  readonly connect: (member: AllocationSite) => void;
}

/** Many sites of one kind, taken as one. See sites.ts. */
export interface Group extends Groupable {
  readonly kind: AllocationSite["kind"];
  /** Those of the groups inside it too. A group that has a parent takes no more. */
  readonly members: AllocationSite[];
  readonly ports: Map<string, Port>;
}

export type SiteOrGroup = AllocationSite | Group;
