// Inference cannot follow single objects, so it lets one allocation site stand for all the objects that one piece
// of code makes, and keeps one slot for each thing that those objects hold.
//
// A slot that collects many sites would be costly: reading `node.left` from 150 sites that can each hold all 150
// takes their square. So past a handful, a slot's sites are put in a group, and the slot holds the group instead.
// Each way of using the group, such as reading `.left`, has a single slot that is connected to those of the members:
//
//   site 1 .left ─┐                                      ┌─▶ site 1 .left
//   site 2 .left ─┼─▶ group, read .left     write .left ─┼─▶ site 2 .left
//   site 3 .left ─┘                                      └─▶ site 3 .left
//
// Code that still holds one site by itself loses nothing, unless something is written through the group.

import type { ARRAY, FUNC, TUPLE } from "../ir/kinds.js";
import type { FunctionDefinition, Shape, Variable } from "../ir/nodes.js";
import type { OpenFields } from "./open-tuples.js";
import type { Slot } from "./slots.js";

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

export interface FunctionSite extends Groupable {
  readonly kind: typeof FUNC;
  readonly definition: FunctionDefinition;
  readonly copies: ReadonlyMap<Variable, Slot>;
}

export type AllocationSite = ArraySite | TupleSite | FunctionSite;

/** One way of using a group. `connect` links its slot to a member's. */
export interface Port {
  readonly slot: Slot;
  readonly connect: (member: AllocationSite) => void;
}

export interface Group extends Groupable {
  readonly kind: AllocationSite["kind"];
  /** Those of the groups inside it too. A group that has a parent takes no more. */
  readonly members: AllocationSite[];
  readonly ports: Map<string, Port>;
}

export type SiteOrGroup = AllocationSite | Group;

export function isGroup(site: SiteOrGroup): site is Group {
  return "members" in site;
}

/** The largest group that it is in, or itself. */
export function rootOf(site: SiteOrGroup): SiteOrGroup {
  return site.parent === undefined ? site : rootOf(site.parent);
}

export function membersOf(site: SiteOrGroup): readonly AllocationSite[] {
  return isGroup(site) ? site.members : [site];
}

/** Whether the site, or a group that it is in, is one of these. */
export function isAmong(site: SiteOrGroup, sites: readonly SiteOrGroup[]): boolean {
  return sites.includes(site) || (site.parent !== undefined && isAmong(site.parent, sites));
}

/** The sites of both, in order of id and without those that a group stands for. It is `a` itself if `b` adds nothing. */
export function unite(a: readonly SiteOrGroup[], b: readonly SiteOrGroup[]): readonly SiteOrGroup[] {
  if (a === b || b.every((site) => isAmong(site, a))) return a;
  const all = new Set([...a, ...b]);
  const isCovered = ({ parent }: SiteOrGroup): boolean =>
    parent !== undefined && (all.has(parent) || isCovered(parent));
  return [...all].filter((site) => !isCovered(site)).sort((x, y) => x.id - y.id);
}
