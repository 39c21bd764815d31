// How time and memory grow with the size of the data, for the idioms in idioms/. Each names itself on its first
// line. One in D reads its size from the input; the other languages have none, so theirs stands in for SIZE.

import { readdirSync, readFileSync } from "node:fs";
import { interpretWith } from "../../src/driver/interpret.js";
import { timeCompiled, timed } from "../../src/driver/measure.js";
import { compile } from "../../src/index.js";
import { idiomInput } from "./growth-input.js";
import { fastest, progress, table, timesText } from "./tools.js";

const IDIOMS = "scripts/bench/idioms";
const FACTOR = 10;
/** The smaller sizes: long enough that starting a run does not flatter the ratio, and that both sizes collect garbage. */
const COMPILED_SIZE = 200_000;
const INTERPRETED_SIZE = 100_000;
const RUNS = 3;

interface Cost {
  readonly ms: number;
  readonly heapBytes: number;
}

function sourceOf(fileName: string, size: number): string {
  return readFileSync(fileName, "utf8").replaceAll("SIZE", String(size));
}

async function compiledCost(fileName: string, size: number): Promise<Cost> {
  const { wasm } = await compile(sourceOf(fileName, size), { fileName });
  const runs = [];
  for (let run = 0; run < RUNS; run++) runs.push(await timeCompiled(wasm, idiomInput(size)));
  return { ms: fastest(runs.map(({ ms }) => ms)), heapBytes: runs[0]?.heap.peakBytes ?? 0 };
}

async function interpretedMs(fileName: string, size: number): Promise<number> {
  const source = sourceOf(fileName, size);
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++)
    times.push((await timed((write) => interpretWith(source, { fileName }, { write, input: idiomInput(size) }))).ms);
  return fastest(times);
}

export async function growthTable(): Promise<string> {
  const rows: string[][] = [];
  for (const name of readdirSync(IDIOMS)) {
    progress(name);
    const fileName = `${IDIOMS}/${name}`;
    const title = /^\S+ (.*)/.exec(sourceOf(fileName, 0))?.[1] ?? name;
    // The larger size goes first, so that the smaller is not timed on colder code.
    const large = await compiledCost(fileName, FACTOR * COMPILED_SIZE);
    const small = await compiledCost(fileName, COMPILED_SIZE);
    const largeMs = await interpretedMs(fileName, FACTOR * INTERPRETED_SIZE);
    const smallMs = await interpretedMs(fileName, INTERPRETED_SIZE);
    rows.push([title, ...[large.ms / small.ms, large.heapBytes / small.heapBytes, largeMs / smallMs].map(timesText)]);
  }
  return table(["Ten times the size of", "Compiled time", "Compiled heap", "Interpreted time"], rows);
}
