// The settings that come from the environment: DWASM_MAX_HEAP and DWASM_SEED.

import { PAGE_BYTES, SCRATCH } from "../heap/layout";
import { DEFAULT_MAX_HEAP_MB, HIGHEST_MAX_HEAP_MB, REPLY_NUMBER } from "../protocol";
import { startDescription } from "./description";
import { avoidNodeCrash } from "./node-workaround";
import { scanNumeral } from "./numerals";
import { startOutput } from "./output";
import { exitSaying, say, sayNumber } from "./saying";
import { BAD_USAGE, PROGRAM_FAILED } from "./system";
import { environ_get, environ_sizes_get, random_get } from "./wasi_snapshot_preview1";

let seedValue: i64 = 0;

export function seed(): i64 {
  return seedValue;
}

/** Where the value starts, if the variable has this name and is not empty; else 0. */
function valueAfter(prefix: string, variable: usize): usize {
  for (let index = 0; index < prefix.length; index++) {
    if (load<u8>(variable + index) !== prefix.charCodeAt(index)) return 0;
  }
  return load<u8>(variable + prefix.length) === 0 ? 0 : variable + prefix.length;
}

/** If the value is an integer, that is left at SCRATCH. */
function isInteger(value: usize): bool {
  let end = value;
  while (load<u8>(end) !== 0) end++;
  return scanNumeral(value, end, SCRATCH, false) === REPLY_NUMBER;
}

/**
 * Runs before all else, and gives the heap's limit in bytes. `description` is the address of the compiler's data about
 * the program's errors and reals (layout.ts).
 */
export function startWasi(description: usize): u32 {
  startDescription(description);
  avoidNodeCrash();
  startOutput();
  random_get(SCRATCH, 8);
  seedValue = load<i64>(SCRATCH);
  let maxHeapMb: i64 = DEFAULT_MAX_HEAP_MB;

  const count = environ_sizes_get(SCRATCH, SCRATCH + 4) === 0 ? load<u32>(SCRATCH) : 0;
  // The variables go in new pages, which the heap takes over later.
  const pointers = usize(memory.size()) * PAGE_BYTES;
  if (count > 0) {
    const bytes = (count + 1) * 4 + load<u32>(SCRATCH, 4);
    if (memory.grow(bytes / PAGE_BYTES + 1) < 0) exitSaying("dwasm: out of memory", PROGRAM_FAILED);
    environ_get(pointers, pointers + (count + 1) * 4);
  }
  for (let index: u32 = 0; index < count; index++) {
    const variable = load<u32>(pointers + index * 4);
    const seedText = valueAfter("DWASM_SEED=", variable);
    const heapText = valueAfter("DWASM_MAX_HEAP=", variable);
    if (seedText !== 0) {
      if (!isInteger(seedText)) exitSaying("dwasm: DWASM_SEED must be an integer of 64 bits", BAD_USAGE);
      seedValue = load<i64>(SCRATCH);
    } else if (heapText !== 0) {
      maxHeapMb = isInteger(heapText) ? load<i64>(SCRATCH) : 0;
    }
  }
  if (maxHeapMb < 1 || maxHeapMb > HIGHEST_MAX_HEAP_MB) {
    say("dwasm: DWASM_MAX_HEAP must be a whole number of megabytes from 1 to ");
    sayNumber(HIGHEST_MAX_HEAP_MB);
    exitSaying("", BAD_USAGE);
  }
  return u32(maxHeapMb << 20);
}
