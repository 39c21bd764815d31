// How time and memory grow with the size of the data, for the idioms in idioms/. Each names itself on its first
// line. One in D reads its size from the input; the other languages have none, so theirs stands in for SIZE.
// And how the time of compiling grows with the length of a loop.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { interpretWith } from "../../src/driver/interpret.js";
import { timeCompiled, timed } from "../../src/driver/measure.js";
import { compile } from "../../src/index.js";
import { idiomInput } from "./growth-input.js";
import { DWASM, fastest, progress, race, scratchFile, table, timesText } from "./tools.js";

export const IDIOMS = "scripts/bench/idioms";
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

export async function growthTable(idioms: readonly string[]): Promise<string> {
  const rows: string[][] = [];
  for (const fileName of idioms) {
    const name = basename(fileName);
    progress(name);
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

const FIELDS = 1000;

function repeated(count: number, text: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => text(index + 1)).join(separator);
}

function tupleOf(count: number): string {
  return `{${repeated(count, (index) => `f${index} := 0`, ", ")}}`;
}

/** Each statement is a load and a store, so a pass that compares each with all the others would be quadratic. */
const LONG_LOOPS: Record<string, (count: number) => string> = {
  "updates each field of a tuple": (count) => `var t := ${tupleOf(count)}
    for i in 1..readInt loop ${repeated(count, (index) => `t.f${index} := t.f${index} + i`)} end
    print t.f1`,
  "does so to a parameter, with reals": (count) => `var step := func(t, turns) is
      for 1..turns loop ${repeated(count, (index) => `t.f${index} := t.f${(index % count) + 1} + 0.5`)} end
      return t
    end
    print step(${tupleOf(count)}, readInt)`,
  "updates each element of an array": (count) => `var a := [${repeated(count, () => "0", ", ")}]
    for i in 1..readInt loop ${repeated(count, (index) => `a[${index}] := a[${index}] + i`)} end
    print a[1]`,
};

/** The ratio is of warm compilations, as loading the compiler would hide the growth. The time is of a whole `build`. */
export async function compilingGrowthTable(): Promise<string> {
  const warmMs = async (source: string): Promise<number> => {
    const times: number[] = [];
    for (let run = 0; run < RUNS; run++) times.push((await timed(() => compile(source))).ms);
    return fastest(times);
  };
  const rows: string[][] = [];
  for (const [title, sourceWith] of Object.entries(LONG_LOOPS)) {
    const ratio = (await warmMs(sourceWith(FIELDS))) / (await warmMs(sourceWith(FIELDS / FACTOR)));
    const [coldMs = 0] = race([[...DWASM, "build", scratchFile("long-loop.d", sourceWith(FIELDS))]], RUNS, fastest);
    rows.push([title, timesText(ratio), `${(coldMs / 1000).toFixed(2)} s`]);
  }
  return table(
    ["Compiling a loop that", `${FIELDS} statements ÷ ${FIELDS / FACTOR}`, `\`dwasm build\` of ${FIELDS}`],
    rows,
  );
}
