// Chooses the functions to try copying, one copy for each call (separate.ts). Types are "mixed" where one element seems
// to hold two sorts of value, as when one constructor makes a stack of ints and a stack of strings. Many programs mix
// types on purpose, as a parser does in its tree, and no copy helps those. A function is to blame only if it joins
// calls that could be kept apart, in one of two ways:
//
//   a constructor    makes a container for each call, and all of them have one allocation site
//   a helper         is handed one container by one call and another by another, so its parameter has the sites of both
//
// Those sites are *shared*. To keep them apart, every function that they pass through needs copies as well.
//
// An "instance" is not a copy, but one function as inference analysed it for one way of calling it. Its "interface" is
// its parameters and result. A "summary" (contents.ts) lists the sorts of value at each "place", or path into a value.
// The path "" is the value itself.

import { FUNC } from "../../ir/kinds.js";
import type { FunctionDefinition } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import { getOrAdd } from "../../support/maps.js";
import type { Analysed } from "../inference/infer.js";
import { type Instance, reachableInstances } from "../inference/instances.js";
import type { AllocationSite } from "../types/domain.js";
import type { Type } from "../types/lattice.js";
import { membersOf } from "../types/sites.js";
import { interfaceOf, isMixed, type Placed, Summariser, type Summary } from "./contents.js";
import { isDeclaration, totalSizeOf } from "./copies.js";

/** The largest function that is copied, in IR nodes. Generic code is short: the built-in `dictionary` has about 400. */
const LARGEST_COPIED = 1000;

function sitesOf(type: Type | undefined): AllocationSite[] {
  return type?.sites.flatMap(membersOf) ?? [];
}

/** For each instance, the types of the arguments of each direct call of it. */
function callsOf(instances: readonly Instance[]): Map<Instance, Type[][]> {
  const calls = new Map<Instance, Type[][]>();
  for (const { typing } of instances) {
    for (const [node, callees] of typing.callees) {
      const operands = node.kind === "call" ? node.operands.map((operand) => typing.typeOf(operand)) : [];
      for (const callee of callees) getOrAdd(calls, callee, () => []).push(operands);
    }
  }
  return calls;
}

/**
 * The allocation sites in an instance and in all that it calls. A recursive instance gives none: it is taken to build a
 * tree, whose types are mixed on purpose, and not a container.
 */
function sitesMadeBy(instance: Instance): Set<AllocationSite> {
  const working = new Set([instance]);
  const made = new Set<AllocationSite>();
  for (const { typing } of working) {
    for (const callee of [...typing.callees.values()].flat()) {
      if (callee === instance) return new Set();
      working.add(callee);
    }
    for (const [node, type] of typing.types) {
      if ("kind" in node && (node.kind === "array" || node.kind === "tuple" || node.kind === "function"))
        for (const site of sitesOf(type)) made.add(site);
    }
  }
  return made;
}

/** Whether two of the types have sites, but none in common. */
function areSomeDisjoint(types: readonly (Type | undefined)[]): boolean {
  const [first = [], ...others] = types
    .map(sitesOf)
    .filter((sites) => sites.length > 0)
    .sort((a, b) => a.length - b.length);
  return others.some((sites) => !sites.some((site) => first.includes(site)));
}

function findSharedSites(instances: readonly Instance[], summariser: Summariser): Set<AllocationSite> {
  const summaryOf = (type: Type): Summary => summariser.summarise([["", type]]);
  const versions = new Map<FunctionDefinition, number>();
  for (const { definition } of instances) versions.set(definition, (versions.get(definition) ?? 0) + 1);

  const shared: AllocationSite[][] = [];
  for (const [instance, calls] of callsOf(instances)) {
    if (calls.length === 1 && versions.get(instance.definition) === 1) continue;
    const result = summaryOf(instance.result.type);
    if (isMixed(result.contents)) {
      // Each instance has its own sites for arrays and tuples, so those are shared only if it has several calls. A
      // function literal has one site for all instances, so that is shared in any case.
      const made = sitesMadeBy(instance);
      shared.push([...result.sites].filter((site) => made.has(site) && (calls.length > 1 || site.kind === FUNC)));
    }
    instance.parameters.forEach(({ type }, position) => {
      if (areSomeDisjoint(calls.map((operands) => operands[position])) && isMixed(summaryOf(type).contents))
        shared.push(sitesOf(type));
    });
  }
  return new Set(shared.flat());
}

/**
 * The functions that are worth copying, to see whether inference then finds better types. Each is the value of a `let`
 * whose variable is never assigned.
 */
export function findSuspects(analysed: Analysed): Set<FunctionDefinition> {
  const instances = reachableInstances(analysed.facts);
  const summariser = new Summariser(analysed);
  const shared = findSharedSites(instances, summariser);
  if (shared.size === 0) return new Set();

  const touching = new Set<FunctionDefinition>();
  for (const instance of instances) {
    if (touching.has(instance.definition)) continue;
    const locals = Array.from(instance.typing.writes.values(), (type): Placed => ["", type]);
    const { sites } = summariser.summarise([...interfaceOf(instance), ...locals]);
    if ([...sites].some((site) => shared.has(site))) touching.add(instance.definition);
  }
  const declared = [...analysed.captures.functions.keys()]
    .flatMap(({ body }) => nodesIn(body))
    .filter(isDeclaration)
    .filter(({ variable }) => !analysed.captures.isAssigned(variable))
    .map(({ value }) => value.definition);
  return new Set(declared.filter((each) => touching.has(each) && totalSizeOf(each) <= LARGEST_COPIED));
}
