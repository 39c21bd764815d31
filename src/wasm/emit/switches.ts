// The dispatch of a switch: a table for each run of keys that lie close together, and comparisons for the rest.

import { CHARACTER_SHIFT, CHARACTERS_END } from "../../../runtime/heap/layout.js";
import type { InstructionOf } from "../../mir/nodes.js";
import type { Expression } from "../assembler.js";
import type { Emitter } from "./emitter.js";

/** The farthest apart that two neighbouring keys of one jump table may be, in entries. An entry takes a byte or so. */
const WIDEST_GAP = 24n;
const FEWEST_IN_A_TABLE = 4;
/** With the widest gaps, this keeps a table below the 65,520 entries that V8 accepts. */
const MOST_IN_A_TABLE = 2048;
/** Objects start on multiples of 8. */
const OBJECT_SHIFT = 3;

interface Case {
  /** An integer, or the address of a string of which there is only one copy. */
  readonly key: bigint;
  readonly label: string;
}

/** Jumps to the label of the case that has the value, and goes on if none has. */
export function emitDispatch(
  emitter: Emitter,
  { operation: { cases }, operands: [value] }: InstructionOf<"switch">,
  labels: readonly string[],
): void {
  const { asm, statics } = emitter;
  const { i64 } = asm;
  const isString = value.holding === "pointer";
  const shiftAt = (key: bigint): bigint =>
    isString ? BigInt(key < CHARACTERS_END ? CHARACTER_SHIFT : OBJECT_SHIFT) : 0n;
  const read = (): Expression => (isString ? i64.extend_u(emitter.read(value)) : emitter.read(value));
  const sorted = cases
    .flatMap((keys, index) =>
      keys.map((key) => ({
        key: typeof key === "string" ? BigInt(statics.constants.string(key)) : key,
        label: labels[index] ?? "",
      })),
    )
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  const runs: Case[][] = [];
  for (const next of sorted) {
    const previous = runs.at(-1)?.at(-1)?.key;
    const isNear =
      previous !== undefined &&
      shiftAt(previous) === shiftAt(next.key) &&
      (next.key - previous) >> shiftAt(previous) <= WIDEST_GAP;
    if (isNear && runs.at(-1)?.length !== MOST_IN_A_TABLE) runs.at(-1)?.push(next);
    else runs.push([next]);
  }

  emitter.hold(value);
  for (const run of runs) {
    const [lowest = 0n, highest = 0n] = [run[0]?.key, run.at(-1)?.key];
    if (run.length < FEWEST_IN_A_TABLE) {
      for (const { key, label } of run) emitter.jump(label, i64.eq(read(), asm.int64(key)));
      continue;
    }
    const shift = shiftAt(lowest);
    emitter.block((miss) => {
      const distance = emitter.save("i64", i64.sub(read(), asm.int64(lowest)));
      emitter.jump(miss, i64.gt_u(distance(), asm.int64(highest - lowest)));
      const table = new Array<string>(Number((highest - lowest) >> shift) + 1).fill(miss);
      for (const { key, label } of run) table[Number((key - lowest) >> shift)] = label;
      emitter.emit(
        asm.module.switch(table, miss, asm.low(shift ? i64.shr_u(distance(), asm.int64(shift)) : distance())),
      );
    });
  }
}
