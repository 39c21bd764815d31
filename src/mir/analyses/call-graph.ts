// Which functions call which.

import type { Instruction, MirFunction, MirModule } from "../nodes.js";
import { forEachInstruction } from "../walk.js";

/**
 * The functions that an instruction may call. An indirect call with unknown targets may reach any of the module's
 * `entries`, which are all the functions in wasm's function table.
 */
export function targetsOf({ operation }: Instruction, module: MirModule): readonly MirFunction[] {
  if (operation.kind === "call") return [operation.callee];
  return operation.kind === "callIndirect" ? (operation.targets ?? [...module.entries.values()]) : [];
}

export function calleesOf({ body }: MirFunction, module: MirModule): MirFunction[] {
  const callees = new Set<MirFunction>();
  // Calls that may reach anything all have the same targets.
  let hasAll = false;
  forEachInstruction(body, (instruction) => {
    const { operation } = instruction;
    if (operation.kind !== "call" && operation.kind !== "callIndirect") return;
    if (operation.kind === "callIndirect" && operation.targets === undefined) {
      if (hasAll) return;
      hasAll = true;
    }
    for (const target of targetsOf(instruction, module)) callees.add(target);
  });
  return [...callees];
}

/**
 * The strongly connected components of a graph, each after all those that it leads to. For the call graph, those are
 * the sets of mutually recursive functions, callees first. This is Tarjan's algorithm, with a stack of its own,
 * because a chain of calls can be longer than JavaScript's.
 */
export function stronglyConnected<Item>(
  items: readonly Item[],
  successorsOf: (item: Item) => readonly Item[],
): Item[][] {
  const components: Item[][] = [];
  /** Where an item is on `open`, or infinity once its component is known. */
  const positions = new Map<Item, number>();
  const open: Item[] = [];
  const path: { position: number; lowest: number; successors: Iterator<Item> }[] = [];
  const enter = (item: Item): void => {
    const position = open.push(item) - 1;
    positions.set(item, position);
    path.push({ position, lowest: position, successors: successorsOf(item).values() });
  };
  for (const root of items) {
    if (!positions.has(root)) enter(root);
    for (let step = path.at(-1); step !== undefined; step = path.at(-1)) {
      const next = step.successors.next();
      if (!next.done) {
        const position = positions.get(next.value);
        if (position === undefined) enter(next.value);
        else step.lowest = Math.min(step.lowest, position);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, step.lowest);
      if (step.lowest < step.position) continue;
      const component = open.splice(step.position);
      for (const member of component) positions.set(member, Number.POSITIVE_INFINITY);
      components.push(component);
    }
  }
  return components;
}

export interface Component {
  readonly members: readonly MirFunction[];
  readonly isRecursive: boolean;
}

/** Callees come before their callers. */
export function componentsOf(module: MirModule): Component[] {
  const callees = new Map(module.functions.map((caller) => [caller, calleesOf(caller, module)]));
  return stronglyConnected(module.functions, (caller) => callees.get(caller) ?? []).map((members) => ({
    members,
    isRecursive: members.length > 1 || members.some((member) => callees.get(member)?.includes(member)),
  }));
}

/**
 * A unique name for each function. One source function may be compiled several times, which gives `f`, `f#2`, `f#3`.
 */
export function uniqueNames({ functions }: MirModule): Map<MirFunction, string> {
  const counts = new Map<string, number>();
  return new Map(
    functions.map((named) => {
      const count = (counts.get(named.name) ?? 0) + 1;
      counts.set(named.name, count);
      return [named, count === 1 ? named.name : `${named.name}#${count}`];
    }),
  );
}
