// Tells the collector about the references in locals, which it cannot see. Objects never move, so a copy in a slot
// of the shadow stack is enough, and only for a value that is live across an instruction that may collect.
//
//   func(n) is                       base ─▶ | left |   stored just before the second call, which may collect
//       var left := tree(n - 1)              +------+
//       var right := tree(n - 1)             ▲ the base of that call
//       return {left, right}         `right` is live only across the slow path of this allocation,
//   end                              so only that path pushes it
//
// A function that may collect is given the base of its slots as an argument, and passes on the end of those that
// it is using. So there is nothing to set up or take down, and a path that makes no call stores nothing.

import { CHARACTERS } from "../../analysis/types/lattice.js";
import { NONE, STRING } from "../../ir/kinds.js";
import { getOrAdd } from "../../support/maps.js";
import { componentsOf, targetsOf } from "../analyses/call-graph.js";
import type { PassInput } from "../analyses/index.js";
import { collects } from "../effects.js";
import type { Instruction, MirFunction, Region, Roots, Value } from "../nodes.js";
import { asDeclared, isConstant, mayBeReference } from "../values.js";
import { definedBy, isCall, isLoop, someInstruction, targetOf } from "../walk.js";

/**
 * A slow path pushes at most this many live values. If there are more, they are stored in slots before the instruction,
 * and the next slow path need not save them again.
 */
const MOST_PUSHES = 4;

type Live = ReadonlyMap<number, Value>;
/** A slot holds a live value, or one that is no longer needed. Slots are filled from the bottom, so none holds garbage. */
type Slot = Value | "free";
type Slots = readonly Slot[];
/** How often an instruction may run the collector: "rarely" if only on its slow path, and undefined if never. */
type MayCollect = (instruction: Instruction) => "rarely" | "often" | undefined;

function needsRoot(value: Value): boolean {
  const { holding, declared, source } = value;
  if (isConstant(value) || !mayBeReference({ holding, type: declared })) return false;
  // Strings of at most one character lie in a static table, and are never collected.
  if (!(declared.kinds & ~(STRING | NONE)) && declared.strings === CHARACTERS) return false;
  // A global that never changes keeps its object alive.
  return source?.kind !== "loadGlobal" || source.operation.access.contents.writes.length > 0;
}

/**
 * Liveness analysis. It walks backwards, and gives the references that are live across each instruction that may
 * collect, and into each loop. It does not follow back edges, so the set for an instruction in a loop lacks what only a
 * later turn needs. All of that is in the loop's own set, which `assignSlots` adds.
 */
function findLive(body: Region, mayCollect: MayCollect): Map<Instruction, Live> {
  const found = new Map<Instruction, Live>();
  const liveAfter = new Map<Instruction, Live>();
  const liveInto = ({ instructions }: Region): Map<number, Value> => {
    let live = new Map<number, Value>();
    for (const instruction of instructions.toReversed()) {
      const target = targetOf(instruction);
      if (target) live = new Map(liveAfter.get(target));
      for (const { id } of instruction.results) live.delete(id);
      if (instruction.regions.length > 0) {
        liveAfter.set(instruction, live);
        live = new Map();
        for (const region of instruction.regions) for (const [id, value] of liveInto(region)) live.set(id, value);
        for (const { id } of definedBy(instruction)) live.delete(id);
      }
      // A function keeps its own arguments alive, but the runtime relies on its caller.
      if (isLoop(instruction) || (isCall(instruction) && mayCollect(instruction)))
        found.set(instruction, new Map(live));
      for (const operand of instruction.operands) if (needsRoot(operand)) live.set(operand.id, asDeclared(operand));
      if (!isCall(instruction) && mayCollect(instruction)) found.set(instruction, new Map(live));
    }
    return live;
  };
  liveInto(body);
  return found;
}

function joinSlots(a: Slots, b: Slots): Slots {
  return a.slice(0, b.length).map((slot, index) => {
    const other = b[index];
    return typeof slot === "object" && typeof other === "object" && slot.id === other.id ? slot : "free";
  });
}

/** The slots up to the last that is needed, and the live values that are in none. */
function survey(slots: Slots, live: Live): { kept: Slot[]; missing: Value[] } {
  const missing = new Map(live);
  const kept = slots.map((slot) => (typeof slot !== "object" || missing.delete(slot.id) ? slot : "free"));
  kept.length = kept.findLastIndex((slot) => typeof slot === "object") + 1;
  return { kept, missing: [...missing.values()] };
}

/** Puts each value in the lowest slot that is free. */
function fill(kept: Slot[], values: readonly Value[]): Roots["stores"] {
  let index = 0;
  return values.map((value) => {
    while (typeof kept[index] === "object") index++;
    kept[index] = value;
    return [index, value];
  });
}

/** Walks forwards, knowing what each slot holds. Gives the number of slots that it used. */
function assignSlots(body: Region, mayCollect: MayCollect): number {
  const found = findLive(body, mayCollect);
  const arrivals = new Map<Instruction, Slots[]>();
  let most = 0;
  const walk = ({ instructions }: Region, start: Slots, needed: Live): void => {
    let slots = start;
    for (const instruction of instructions) {
      const own = found.get(instruction);
      const live = own && !instruction.continues && !isLoop(instruction) ? own : own && new Map([...needed, ...own]);
      const inside = (wanted: string): boolean =>
        instruction.regions.some((region) =>
          someInstruction(region, (inner) => mayCollect(inner) === wanted && inner.continues),
        );
      const frequency = isLoop(instruction)
        ? inside("often")
          ? "often"
          : inside("rarely")
            ? "rarely"
            : undefined
        : mayCollect(instruction);
      if (live && frequency) {
        const { kept, missing } = survey(slots, live);
        if (frequency === "often" || missing.length > MOST_PUSHES) {
          instruction.roots = { stores: fill(kept, missing), slotsInUse: kept.length, pushes: [] };
        } else if (!isLoop(instruction)) {
          instruction.roots = {
            stores: [],
            slotsInUse: kept.length,
            pushes: missing,
            isOnSlowPath: true,
          };
        }
        slots = kept;
        most = Math.max(most, kept.length);
      }
      const target = targetOf(instruction);
      if (target) getOrAdd(arrivals, target, () => []).push(slots);
      for (const region of instruction.regions) walk(region, slots, isLoop(instruction) && live ? live : needed);
      if (instruction.regions.length > 0 && instruction.continues)
        slots = arrivals.get(instruction)?.reduce(joinSlots) ?? [];
    }
  };
  walk(body, [], new Map());
  return most;
}

export function placeRoots({ module }: PassInput): void {
  const collecting = new Set<MirFunction>();
  const mayCollect: MayCollect = (instruction) => {
    const { operation } = instruction;
    if (operation.kind === "callIndirect" && operation.targets === undefined) return "often";
    return isCall(instruction) && targetsOf(instruction, module).some((callee) => collecting.has(callee))
      ? "often"
      : collects(instruction);
  };
  for (const { members, isRecursive } of componentsOf(module)) {
    if (!members.some(({ body }) => someInstruction(body, (instruction) => mayCollect(instruction) !== undefined)))
      continue;
    for (const member of members) collecting.add(member);
    for (const member of members) member.frame = { slots: assignSlots(member.body, mayCollect), isRecursive };
  }
}
