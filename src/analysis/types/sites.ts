// Sets of allocation sites, and the groups that keep those sets small. A site stands for all the objects that one piece
// of code makes, and a slot is a place where inference keeps a type.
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

import type { AllocationSite, Group, SiteOrGroup } from "./domain.js";

export function isGroup(site: SiteOrGroup): site is Group {
  return "members" in site;
}

/** The outermost group that contains the site, or the site itself if it is in no group. */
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
