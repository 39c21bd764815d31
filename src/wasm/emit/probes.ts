// The wasm for the probes of a profile, which mir/probes.ts describes.

import { ACCOUNT_BYTES, ROW_BYTES } from "../../../runtime/heap/accounts.js";
import type { InstructionOf } from "../../mir/nodes.js";
import { getOrAdd } from "../../support/maps.js";
import type { Expression } from "../assembler.js";
import type { Emitter, Local } from "./emitter.js";

/** A probe that ticks gives the host a turn once in this many runs. It is a power of two. */
const RUNS_PER_TICK = 1 << 14;

/** For each function of the library, the local with the account that it took when it was entered. */
const ownAccounts = new WeakMap<Emitter, Local>();

/** Adds to the 64-bit sum at an address, and gives the host a turn whenever the sum passes a multiple of `period`. */
function add(emitter: Emitter, address: () => Expression, amount: number, period: number | undefined): void {
  const { asm } = emitter;
  const total = asm.i64.add(asm.load("i64", address()), asm.int64(amount));
  if (period === undefined) {
    emitter.emit(asm.store("i64", address(), 0, total));
    return;
  }
  const sum = emitter.save("i64", total);
  emitter.emit(asm.store("i64", address(), 0, sum()));
  const hasPassed = asm.i64.lt_u(asm.i64.and(sum(), asm.int64(period - 1)), asm.int64(amount));
  emitter.if(hasPassed, () => emitter.emit(asm.runtime("profileTick")));
}

export function emitProbe(emitter: Emitter, { operation: { probe } }: InstructionOf<"probe">): void {
  const { asm, statics } = emitter;
  const { i32 } = asm;
  // The profile's memory lies between the global roots and the constants.
  const start = Math.ceil(statics.rootsEnd / ROW_BYTES) * ROW_BYTES;
  const current = { name: asm.linker.require("profileAccount"), type: "i32" } as const;
  const own = (): Local => getOrAdd(ownAccounts, emitter, () => emitter.newLocal("i32"));
  switch (probe.does) {
    case "mark":
      throw new Error("a mark of the profile was left in the code");
    case "start":
      emitter.emit(asm.runtime("profileStart", asm.int32(start)));
      break;
    case "count":
      add(emitter, () => asm.int32(start + probe.offset), 1, probe.ticks ? RUNS_PER_TICK : undefined);
      break;
    case "choose":
      emitter.emit(asm.setGlobal(current, asm.int32(start + probe.offset)));
      break;
    case "enter": {
      const hasCause = i32.and(asm.getGlobal(current), asm.int32(ROW_BYTES - 1));
      const step = asm.select(hasCause, asm.int32(0), asm.int32(probe.cause * ACCOUNT_BYTES));
      emitter.set(own(), i32.add(asm.getGlobal(current), step));
      break;
    }
    case "resume":
      emitter.emit(asm.setGlobal(current, emitter.get(own())));
      break;
    case "charge": {
      const period = RUNS_PER_TICK * 2 ** Math.ceil(Math.log2(probe.cost + 1));
      add(emitter, () => emitter.get(own()), probe.cost, probe.ticks ? period : undefined);
    }
  }
}
