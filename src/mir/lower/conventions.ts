// Two things about the instances that must be settled before any is lowered.

import type { Captures } from "../../analysis/captures.js";
import type { Instance } from "../../analysis/inference/instances.js";
import { getOrAdd } from "../../support/maps.js";

/**
 * The instances whose results are boxed, whatever their types. A tail call hands its result straight on, and one
 * through the table gives a box. Elsewhere a tail call between two that disagree can be an ordinary call, because
 * functions that reach each other by direct tail calls have the same type of result.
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
