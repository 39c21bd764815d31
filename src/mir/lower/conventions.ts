// Decides which instances give a boxed result, and which seldom run. Both must be known before any is lowered. An
// instance is a copy of a source function that inference specialised for some of its calls.

import type { Captures } from "../../analysis/captures.js";
import type { Instance } from "../../analysis/inference/instances.js";
import { getOrAdd } from "../../support/maps.js";

/**
 * The instances whose results are boxed, whatever their types. An indirect call gives a box, and a tail call cannot
 * convert its result. So these are the instances that make an indirect tail call, and those that tail-call them.
 *
 * A direct tail call needs no such rule. If caller and callee represent their results differently, it becomes an
 * ordinary call. The stack still cannot grow without bound, as the functions in a cycle of tail calls all have the same
 * type of result.
 */
export function findBoxedResults(instances: readonly Instance[]): Set<Instance> {
  const boxed = new Set<Instance>();
  const tailCallers = new Map<Instance, Instance[]>();
  for (const instance of instances) {
    const { types, callees } = instance.typing;
    for (const node of types.keys()) {
      if (!("tail" in node && node.tail)) continue;
      if (!callees.has(node)) boxed.add(instance);
      for (const callee of callees.get(node) ?? []) getOrAdd(tailCallers, callee, () => []).push(instance);
    }
  }
  for (const instance of boxed) for (const caller of tailCallers.get(instance) ?? []) boxed.add(caller);
  return boxed;
}

/** The instances that run only a few times: every call of them is from the top level or another such, outside loops. */
export function findCold(instances: readonly Instance[], main: Instance, captures: Captures): Set<Instance> {
  const callsLeft = new Map<Instance, number>();
  for (const { typing, shortcuts } of instances) {
    for (const callee of [...typing.callees.values(), shortcuts.map(({ instance }) => instance)].flat())
      callsLeft.set(callee, (callsLeft.get(callee) ?? 0) + 1);
  }
  const cold = new Set([main]);
  for (const instance of cold) {
    for (const [call, callees] of instance.typing.callees) {
      if (captures.outermostLoopOf(call) !== undefined) continue;
      for (const callee of callees) {
        callsLeft.set(callee, (callsLeft.get(callee) ?? 0) - 1);
        if (callsLeft.get(callee) === 0) cold.add(callee);
      }
    }
  }
  return cold;
}
