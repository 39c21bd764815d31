// The wasm for the probes of a profile, which mir/probes.ts lists.
//
// Work is added up in accounts, which are 64-bit sums in memory. Each source line has a row of them, one for each cause
// of work: its own code, the collector, a built-in function and so on. The runtime adds its work to the account that
// its global `profileAccount` points to. Cache misses are counted by simulating a direct-mapped cache.

import {
  ACCOUNT_BYTES,
  CACHE_LINE_SHIFT,
  CACHE_LINES,
  CACHE_MODEL_BYTES,
  ROW_BYTES,
} from "../../../runtime/heap/accounts.js";
import type { InstructionOf, Value } from "../../mir/nodes.js";
import { getOrAdd } from "../../support/maps.js";
import type { Expression } from "../assembler.js";
import type { Emitter, Local } from "./emitter.js";

/**
 * A counter that `ticks` calls the host once in this many runs, to let it look at the counts. It is a power of two.
 */
const RUNS_PER_TICK = 1 << 14;

/** For each built-in function, the local with the address of the account that the current call is charged to. */
const ownAccounts = new WeakMap<Emitter, Local>();

/** Adds to the 64-bit sum at an address, and calls the host whenever the sum passes a multiple of `period`. */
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

/**
 * The number of the cache line that an object or an element is in, and the offset of its entry in the simulated cache.
 */
function cacheLineOf(emitter: Emitter, [object, key]: readonly Value[]): [() => Expression, Expression] {
  const { asm } = emitter;
  const { i32 } = asm;
  const base = object ? emitter.read(object) : asm.int32(0);
  const address = key ? i32.add(base, i32.shl(asm.low(emitter.read(key)), asm.int32(3))) : base;
  const line = emitter.save("i32", i32.shr_u(address, asm.int32(CACHE_LINE_SHIFT)));
  return [line, i32.shl(i32.and(line(), asm.int32(CACHE_LINES - 1)), asm.int32(2))];
}

export function emitProbe(emitter: Emitter, { operation: { probe }, operands }: InstructionOf<"probe">): void {
  const { asm, statics } = emitter;
  const { i32 } = asm;
  // The profile's memory lies between the global roots and the constants.
  const cache = Math.ceil(statics.rootsEnd / ROW_BYTES) * ROW_BYTES;
  const start = cache + CACHE_MODEL_BYTES;
  const current = { name: asm.linker.require("profileAccount"), type: "i32" } as const;
  const own = (): Local => getOrAdd(ownAccounts, emitter, () => emitter.newLocal("i32"));
  const accountAt = (offset: number | undefined): Expression =>
    offset === undefined ? emitter.get(own()) : asm.int32(start + offset);
  switch (probe.does) {
    case "mark":
      throw new Error("a mark of the profile was left in the code");
    case "start":
      emitter.emit(asm.runtime("profileStart", asm.int32(start)));
      break;
    case "count":
      add(emitter, () => asm.int32(start + probe.offset), 1, probe.ticks ? RUNS_PER_TICK : undefined);
      break;
    // Selects the account for the work of the next call.
    case "setAccount": {
      const setAccount = (): void => emitter.emit(asm.setGlobal(current, accountAt(probe.offset)));
      if (probe.isForCall) setAccount();
      else emitter.beforeRuntime = setAccount;
      break;
    }
    // A memory access: if its line is not in the simulated cache, that is a miss.
    case "touch": {
      const [line, entry] = cacheLineOf(emitter, operands);
      emitter.if(i32.ne(asm.load("i32", entry, cache), line()), () =>
        emitter.emit(asm.runtime("profileMiss", asm.int32(cache), line(), accountAt(probe.offset))),
      );
      break;
    }
    // A new object is put in the simulated cache, with no miss.
    case "cacheNewObject": {
      const [line, entry] = cacheLineOf(emitter, operands);
      emitter.emit(asm.store("i32", entry, cache, line()));
      break;
    }
    // A built-in function starts. Rows are aligned, so the low bits of an account's address are its cause. If the
    // caller is the line's own code, cause 0, the function charges its own cause; else it keeps its caller's account.
    case "enter": {
      const hasCause = i32.and(asm.getGlobal(current), asm.int32(ROW_BYTES - 1));
      const step = asm.select(hasCause, asm.int32(0), asm.int32(probe.cause * ACCOUNT_BYTES));
      emitter.set(own(), i32.add(asm.getGlobal(current), step));
      break;
    }
    // Adds a built-in function's work to the account that "enter" chose.
    case "charge": {
      const period = RUNS_PER_TICK * 2 ** Math.ceil(Math.log2(probe.cost + 1));
      add(emitter, () => emitter.get(own()), probe.cost, probe.ticks ? period : undefined);
    }
  }
}
