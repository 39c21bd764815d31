// A summary of what some values hold, however deeply. It only guides the choice of functions to copy, so it may be
// rough: it leaves out ranges, none and allocation sites, and looks only so far. For `{items := [1, 2.5]}`:
//
//   place              sorts
//   the value itself   tuple {items}
//   {items}.0          array
//   {items}.0[]        int, real
//
// A "place" is a path into a value, as on the left. An allocation site stands for all the objects that one piece of
// code makes, and an instance is a function as analysed for one way of calling it.

import { ARRAY, BOOL, INT, REAL, STRING } from "../../ir/kinds.js";
import type { FunctionDefinition } from "../../ir/nodes.js";
import { shapeKey } from "../../ir/shapes.js";
import { getOrAdd } from "../../support/maps.js";
import type { Analysed } from "../inference/infer.js";
import type { Instance } from "../inference/instances.js";
import type { AllocationSite } from "../types/domain.js";
import type { Type } from "../types/lattice.js";
import { within } from "../types/ranges.js";
import { membersOf } from "../types/sites.js";

/** For each place that a value can be in, the sorts of value that can be there: kinds, tuple shapes and functions. */
export type Contents = ReadonlyMap<string, ReadonlySet<string>>;

export interface Summary {
  readonly contents: Contents;
  /** The sites that were looked into. */
  readonly sites: ReadonlySet<AllocationSite>;
}

/** A place, and a type that it can hold. */
export type Placed = readonly [string, Type];

const MOST_SITES_VISITED = 64;
/** People write `0` where they mean `0.0`, so a type with reals and only ints this small counts as just real. */
const WRITTEN_FOR_REALS = { min: -100n, max: 100n };

/** The types of an instance's parameters and result, each under a place of its own. */
export function interfaceOf({ parameters, result }: Instance): Placed[] {
  return [...parameters, result].map(({ type }, index) => [`#${index}`, type]);
}

export class Summariser {
  private readonly functionNames = new Map<FunctionDefinition, string>();

  /** `originOf` maps a copy of a function to its original, so that all the copies count as one sort. */
  constructor(
    private readonly analysed: Analysed,
    private readonly originOf = (definition: FunctionDefinition): FunctionDefinition => definition,
  ) {}

  summarise(roots: readonly Placed[]): Summary {
    const contents = new Map<string, Set<string>>();
    const sites = new Set<AllocationSite>();
    const queue = [...roots];
    for (const [place, type] of queue) {
      const add = (sort: string): void => void getOrAdd(contents, place, () => new Set()).add(sort);
      const kinds = type.kinds & REAL && within(type.range, WRITTEN_FOR_REALS) ? type.kinds & ~INT : type.kinds;
      for (const kind of [INT, REAL, BOOL, STRING]) if (kinds & kind) add(`kind ${kind}`);
      for (const site of type.sites.flatMap(membersOf).slice(0, MOST_SITES_VISITED)) {
        const sort = this.sortOf(site);
        add(sort);
        if (sites.has(site) || sites.size >= MOST_SITES_VISITED) continue;
        sites.add(site);
        for (const [index, part] of this.partsOf(site).entries())
          queue.push([site.kind === ARRAY ? `${place}[]` : `${sort}.${index}`, part]);
      }
    }
    return { contents, sites };
  }

  private sortOf(site: AllocationSite): string {
    if ("shape" in site) return site.shape ? shapeKey(site.shape) : "tuple";
    if ("elements" in site) return "array";
    return getOrAdd(this.functionNames, this.originOf(site.definition), () => `func ${this.functionNames.size}`);
  }

  /** The elements of an array or a tuple, or the variables that a closure captures. */
  private partsOf(site: AllocationSite): Type[] {
    if ("elements" in site) return [site.elements].flat().map(({ type }) => type);
    const { captures, facts } = this.analysed;
    return captures.summaryOf(site.definition).captured.map((variable) => facts.sharedType(variable, site.definition));
  }
}

/** Whether some place can hold values of two sorts. */
export function isMixed(contents: Contents): boolean {
  return [...contents.values()].some((sorts) => sorts.size > 1);
}

/** The contents of both together, unless that would add a second sort to a place where either has just one. */
export function mergeContents(a: Contents, b: Contents): Contents | undefined {
  const merged = new Map(a);
  for (const [place, sorts] of b) {
    const others = a.get(place) ?? sorts;
    const both = new Set([...sorts, ...others]);
    if (both.size > 1 && (sorts.size === 1 || others.size === 1)) return undefined;
    merged.set(place, both);
  }
  return merged;
}
