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
  /** The widest sort that its strings can be, from NO_STRINGS to ALL_STRINGS. */
  readonly strings: number;
  /** The allocation sites that its objects can come from, in order of id. */
  readonly sites: readonly SiteOrGroup[];
  /** Whether the value may also be an object from a site that `sites` does not list, as any value may at -O0. */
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
  /** How many times the range has grown. After a few, it is widened. */
  rangeGrowths = 0;
  readonly successors = new Set<Slot>();
}

interface Groupable {
  readonly id: number;
  /** The group that this site or group was put in, if any. That group may have been put in a larger one since. */
  parent?: Group;
}

export interface ArraySite extends Groupable {
  readonly kind: typeof ARRAY;
  readonly elements: Slot;
}

export interface TupleSite extends Groupable {
  readonly kind: typeof TUPLE;
  /**
   * The names of the elements. If they are not known, the tuple is *open*: it has `open`, and a single slot in
   * `elements` that stands for all of them.
   */
  readonly shape: Shape | undefined;
  readonly open: OpenFields | undefined;
  readonly elements: readonly Slot[];
  /**
   * Whether the site is a literal. At run time its tuples all point at one static list of names, where `+` makes a list
   * on the heap.
   */
  readonly isLiteral: boolean;
}

/** The elements of a tuple whose shape is not known. See inference/open-tuples.ts. */
export interface OpenFields {
  /** What any element may hold. A read by position gives this. */
  readonly all: Slot;
  /** What has been written by position. It may have landed under any name, so it flows into every named slot. */
  readonly writtenByPosition: Slot;
  readonly named: Map<string, Slot>;
  /** The open tuples that `+` makes from these ones, and into which these elements flow. */
  readonly concatenations: Set<OpenFields>;
}

export interface FunctionSite extends Groupable {
  readonly kind: typeof FUNC;
  readonly definition: FunctionDefinition;
  /** A slot for each captured variable that the closures hold a copy of. */
  readonly copies: ReadonlyMap<Variable, Slot>;
}

export type AllocationSite = ArraySite | TupleSite | FunctionSite;

/**
 * One kind of access to a group, such as reading `.left`. It has a single slot for the whole group, and `connect` links
 * that slot to the matching slots of one member.
 */
interface GroupAccess {
  readonly slot: Slot;
  readonly connect: (member: AllocationSite) => void;
}

/** Many allocation sites of one kind, which inference treats as one so that sets of sites stay small. See sites.ts. */
export interface Group extends Groupable {
  readonly kind: AllocationSite["kind"];
  /** Every site in the group, with those of the groups merged into it. Once it has a parent, the list stops growing. */
  readonly members: AllocationSite[];
  /** The accesses made so far, by a name such as "read .left". */
  readonly accesses: Map<string, GroupAccess>;
}

export type SiteOrGroup = AllocationSite | Group;
