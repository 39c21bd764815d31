// This build against that of another checkout: the size of modules, their peak heap and speed, and a first compile.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { timeCompiled } from "../../src/driver/measure.js";
import { programOf } from "./compiling.js";
import { type Contest, timeContests } from "./contests.js";
import type { Engine } from "./engines.js";
import { built, COMMAND, DWASM, geometricMean, median, progress, race, scratchFile, table } from "./tools.js";
import { moduleTrial } from "./trials.js";

const COMPILING_RUNS = 7;

interface Pair {
  readonly stem: string;
  /** The paths of our module and theirs. */
  readonly modules: readonly [string, string];
}

async function pairsOf(theirCommand: string, stems: readonly string[]): Promise<Pair[]> {
  const pairs: Pair[] = [];
  for (const stem of stems) {
    const theirs = scratchFile(`baseline-${basename(stem)}.wasm`, "");
    if (spawnSync(process.execPath, [theirCommand, "build", `${stem}.d`, "-o", theirs]).status === 0)
      pairs.push({ stem, modules: [await built(`${stem}.d`), theirs] });
    else progress(`the baseline cannot compile ${basename(stem)}, so it is skipped`);
  }
  return pairs;
}

/** A program that allocates nothing has no heap on either side. */
function ratioOf([ours = 0, theirs = 0]: readonly number[]): number {
  return ours === theirs ? 1 : ours / theirs;
}

/** Both modules run on this build's host, which runs those of earlier releases too. */
export async function baselineTable(
  checkout: string,
  engine: Engine,
  stems: readonly string[],
  runs: number,
): Promise<string> {
  const theirCommand = join(checkout, COMMAND);
  if (!existsSync(theirCommand)) throw new Error(`${theirCommand} is missing; has that checkout been built?`);
  const pairs = await pairsOf(theirCommand, stems);
  if (pairs.length === 0) throw new Error("the baseline compiles none of the programs");

  const sizes = pairs.map(({ modules }) => ratioOf(modules.map((file) => readFileSync(file).length)));
  const heaps: number[] = [];
  const peakOf = async (file: string): Promise<number> => (await timeCompiled(readFileSync(file), "")).heap.peakBytes;
  for (const { modules } of pairs) heaps.push(ratioOf([await peakOf(modules[0]), await peakOf(modules[1])]));
  const contests = pairs.map(
    ({ stem, modules }): Contest => ({ name: basename(stem), trials: modules.map((file) => moduleTrial(file)) }),
  );
  const columns = [sizes, heaps, (await timeContests(engine, contests, runs)).map(ratioOf)];
  const summaries = { median, "geometric mean": geometricMean, worst: (ratios: number[]) => Math.max(...ratios) };
  const modulesTable = table(
    ["This build ÷ the baseline", "Module's size", "Peak heap", `Running time, ${engine.title}`],
    [
      ...pairs.map(({ stem }, index) => [basename(stem), ...columns.map((ratios) => ratios[index]?.toFixed(2) ?? "")]),
      ...Object.entries(summaries).map(([title, summarise]) => [
        `**${title}**`,
        ...columns.map((ratios) => `**${summarise(ratios).toFixed(2)}**`),
      ]),
    ],
  );

  const source = programOf(
    200,
    pairs.map(({ stem }) => stem),
  );
  const file = scratchFile("medium.d", source);
  const builds = [DWASM, [process.execPath, theirCommand]].map((command) => [...command, "build", file]);
  const compiling = ratioOf(race(builds, COMPILING_RUNS)).toFixed(2);
  return `${modulesTable}\n\nA first compile of ${source.split("\n").length} lines takes ${compiling} of the baseline's time.`;
}
