// Keeps apart the uses of a generic function. Inference has one allocation site for each literal, so if one
// constructor makes a stack of ints and a stack of strings, both seem to hold both. The cure is a copy of the
// constructor for each, and of the helpers that the stacks are passed to. Most programs need none, and a copy that
// changes no type only adds code, so the copies are found by trial:
//
//   1. Find the functions that may be to blame for mixed types (suspects.ts).
//   2. Copy those for each of their calls (copies.ts), and infer the types again.
//   3. Of the copies that came out with the same types (contents.ts), keep one, and infer the types a last time.
//
// Types only choose among programs that all mean the same, and the facts that the compiler gets are inferred afresh
// for the one that is chosen. So a poor choice here can cost speed or size, but cannot make a fact wrong.

import type { FunctionDefinition, Variable } from "../../ir/nodes.js";
import { getOrAdd } from "../../support/maps.js";
import { type Analysed, withTypes } from "../inference/infer.js";
import { type Instance, reachableInstances } from "../inference/instances.js";
import { type Contents, interfaceOf, mergeContents, Summariser } from "./contents.js";
import { type Copied, copyForEachCall, removeCopies, totalSizeOf } from "./copies.js";
import { findSuspects } from "./suspects.js";

// Sizes are in IR nodes. A program of 250 lines has about 1,200.
/** The most nodes that the trial copies may add: for one function, and for all functions together. */
const TRIAL_BUDGET_EACH = 7000;
const TRIAL_BUDGET = 12_000;
/** The most nodes that the copies which are kept may add. */
const KEPT_BUDGET = 3500;
/** Needless copies of no more than this size in all are left in, which saves the last inference. */
const NEGLIGIBLE = 60;
/** Inferring the types of a longer program three times would be noticed. */
const LARGEST_PROGRAM = 20_000;

/** An instance is a function as inference analysed it for one way of calling it, so one function may have several. */
function instancesByFunction({ facts }: Analysed): Map<FunctionDefinition, Instance[]> {
  const instances = new Map<FunctionDefinition, Instance[]>();
  for (const instance of reachableInstances(facts)) getOrAdd(instances, instance.definition, () => []).push(instance);
  return instances;
}

/** For each copy that is not worth keeping, the original or another copy of it that can be called instead. */
function findNeedlessCopies({ families, originOf }: Copied, trial: Analysed): Map<Variable, Variable> {
  const instances = instancesByFunction(trial);
  const summariser = new Summariser(trial, originOf);
  const replacements = new Map<Variable, Variable>();
  let budget = KEPT_BUDGET;
  // Callees come first. They are the more generic, and copying a caller is no use unless its callees are copied too.
  for (const family of families.toReversed()) {
    const kept = new Map<Variable, Contents>();
    const mergeIntoKept = (contents: Contents): Variable | undefined => {
      for (const [variable, others] of kept) {
        const merged = mergeContents(others, contents);
        if (merged === undefined) continue;
        kept.set(variable, merged);
        return variable;
      }
      return undefined;
    };
    for (const { variable, value } of family) {
      const places = (instances.get(value.definition) ?? []).flatMap(interfaceOf);
      const { contents } = summariser.summarise(places);
      const [original] = kept.keys();
      const size = original === undefined ? 0 : totalSizeOf(value.definition);
      const replacement = mergeIntoKept(contents) ?? (size > budget ? original : undefined);
      if (replacement === undefined) {
        kept.set(variable, contents);
        budget -= size;
      } else {
        replacements.set(variable, replacement);
      }
    }
  }
  return replacements;
}

/** The program with a copy of each generic function for each way that it is used. It is `first` if none would help. */
export function separateUses(first: Analysed): Analysed {
  if (totalSizeOf(first.program.main) > LARGEST_PROGRAM) return first;
  const suspects = findSuspects(first);
  if (suspects.size === 0) return first;

  let budget = TRIAL_BUDGET;
  const copied = copyForEachCall(first.program, suspects, (nodes) => {
    if (nodes > Math.min(budget, TRIAL_BUDGET_EACH)) return false;
    budget -= nodes;
    return true;
  });
  const copies = copied.families.reduce((count, family) => count + family.length - 1, 0);
  if (copies === 0) return first;

  const trial = withTypes(copied.program);
  const needless = findNeedlessCopies(copied, trial);
  if (needless.size === copies) return first;
  const waste = copied.families
    .flat()
    .reduce((size, { variable, value }) => size + (needless.has(variable) ? totalSizeOf(value.definition) : 0), 0);
  return waste <= NEGLIGIBLE ? trial : withTypes(removeCopies(copied.program, needless));
}
