// Tells the collector about the references in locals, which it cannot see. Objects never move, so a copy
// on the shadow stack is enough, and only a local that is live across a safepoint needs one.
//
//   func(n) is                    stackTop on entry ─▶ | left |   stored when it is assigned, because the
//       var left := tree(n - 1)                        +------+   second call may collect
//       var right := tree(n - 1)  stackTop meanwhile ─▶
//       return {left, right}      `right` is live only across the slow path of this allocation,
//   end                           so only that path pushes it
//
// A routine that needs no slot has no frame at all.

import { WORD } from "../../runtime/heap/layout.js";
import { FAILURE_STACK_OVERFLOW } from "../../runtime/protocol.js";
import type { Instance } from "../analysis/instances.js";
import { getOrAdd } from "../source/maps.js";
import { countBelow } from "../source/search.js";
import type { Expression } from "./assembler.js";
import type { Body, Local, Safepoint } from "./body.js";

/** Past these, pushing around each slow path takes more code than a slot is worth. */
const MOST_PUSHES_OF_A_LOCAL = 6;
const MOST_PUSHES_AT_A_POINT = 8;
const MOST_SLOTS_CLEARED_INLINE = 8;

/** The instances that may collect, themselves or through a call. */
export function findCollecting(bodies: ReadonlyMap<Instance, Body>): Set<Instance> {
  const callers = new Map<Instance, Instance[]>();
  const collecting = new Set<Instance>();
  for (const [instance, { safepoints }] of bodies) {
    for (const { callees } of safepoints) {
      if (callees === undefined) collecting.add(instance);
      for (const callee of callees ?? []) getOrAdd(callers, callee, () => []).push(instance);
    }
  }
  for (const instance of collecting) for (const caller of callers.get(instance) ?? []) collecting.add(caller);
  return collecting;
}

/** Saves what it can around rare safepoints, and gives the locals that need a slot instead. */
function pushAroundRarePoints(body: Body, points: readonly Safepoint[]): Local[] {
  const { asm } = body;
  const times = points.map(({ time }) => time);
  const pushes = new Map<Safepoint, number>();
  const needSlots = body.roots.filter((local) => {
    const first = countBelow(times, local.start);
    const count = countBelow(times, local.end) - first;
    if (count > MOST_PUSHES_OF_A_LOCAL) return true;
    const crossed = points.slice(first, first + count);
    const canPush = (point: Safepoint): boolean =>
      point.around !== undefined && point.pieceStart < local.born && (pushes.get(point) ?? 0) < MOST_PUSHES_AT_A_POINT;
    if (!crossed.every(canPush)) return true;
    for (const point of crossed) {
      if (point.around) asm.fillIn(point.around[0], asm.runtime("pushRoot", body.peek(local)));
      pushes.set(point, (pushes.get(point) ?? 0) + 1);
    }
    return false;
  });
  for (const [{ around }, count] of pushes)
    if (around) asm.fillIn(around[1], asm.runtime("popRoots", asm.int32(count)));
  return needSlots;
}

/** Locals that are never live together share a slot. */
function assignSlots(locals: readonly Local[]): { slots: Map<Local, number>; count: number } {
  const busyUntil: number[] = [];
  const slots = new Map<Local, number>();
  for (const local of [...locals].sort((a, b) => a.start - b.start)) {
    const vacant = busyUntil.findIndex((end) => end < local.start);
    const slot = vacant < 0 ? busyUntil.length : vacant;
    busyUntil[slot] = local.end;
    slots.set(local, slot);
  }
  return { slots, count: busyUntil.length };
}

/** Fills in the gaps that a body left for its roots, and gives the size of its frame in bytes. */
export function buildFrame(body: Body, collecting: ReadonlySet<Instance>): number {
  const { asm } = body;
  const { i32, module } = asm;
  const points = body.safepoints.filter(({ callees }) => callees?.some((callee) => collecting.has(callee)) ?? true);
  const { slots, count } = assignSlots(pushAroundRarePoints(body, points));
  const [routine, ...pieces] = body.pieces;
  if (count === 0 || routine === undefined) return 0;

  const bytes = count * WORD;
  const index = body.types.push("i32") - 1;
  const frame = (): Expression => body.peek({ index, type: "i32" });
  const overflow = asm.block([asm.runtime("failPlain", asm.int32(FAILURE_STACK_OVERFLOW)), module.unreachable()]);
  const prologue = [
    module.local.set(index, asm.getGlobal("stackTop")),
    asm.setGlobal("stackTop", i32.add(frame(), asm.int32(bytes))),
    module.if(i32.gt_u(i32.add(frame(), asm.int32(bytes)), asm.getGlobal("stackLimit")), overflow),
    // What an earlier frame left here may have been freed since.
    ...(count > MOST_SLOTS_CLEARED_INLINE
      ? [module.memory.fill(frame(), asm.int32(0), asm.int32(bytes))]
      : Array.from({ length: count }, (_, slot) => asm.store("i64", frame(), slot * WORD, asm.int64(0)))),
  ];
  for (const statement of prologue) asm.fillIn(routine.prologue, statement);
  for (const piece of pieces)
    asm.fillIn(piece.prologue, module.local.set(index, i32.sub(asm.getGlobal("stackTop"), asm.int32(bytes))));
  for (const epilogue of body.epilogues) asm.fillIn(epilogue, asm.setGlobal("stackTop", frame()));
  for (const [local, slot] of slots) {
    for (const gap of local.assignments) asm.fillIn(gap, asm.store("i64", frame(), slot * WORD, body.peek(local)));
  }
  return bytes;
}
