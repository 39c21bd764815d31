// The benchmark programs against their twins in JavaScript and Lua, against the interpreter, and in the other languages.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { CompileOptions } from "../../src/index.js";
import { LANGUAGES } from "../../src/languages/index.js";
import { type Contest, timeContests } from "./contests.js";
import type { Engine } from "./engines.js";
import { built, COMMAND, type Command, DWASM, geometricMean, KERNELS, launch, progress, race, table } from "./tools.js";
import { moduleTrial, twinTrial } from "./trials.js";

/** Two ways to run the same programs. Our time is divided by theirs. */
export interface Match {
  readonly title: string;
  readonly sides: readonly [ours: string, theirs: string];
  /** In milliseconds, ours and then theirs, for each program. */
  readonly times: readonly (readonly number[])[];
}

export interface Results {
  readonly stems: readonly string[];
  readonly matches: readonly Match[];
}

export function ratiosOf({ times }: Match): number[] {
  return times.map(([ours = 0, theirs = 0]) => ours / theirs);
}

/** Running times, taken from within. Both sides run on the same engine. */
export async function againstJavaScript(
  engines: readonly Engine[],
  stems: readonly string[],
  runs: number,
  options: CompileOptions = {},
): Promise<Results> {
  const contests: Contest[] = [];
  for (const stem of stems) {
    const trials = [moduleTrial(await built(`${stem}.d`, options), options.target), twinTrial(`${stem}.js`)];
    contests.push({ name: basename(stem), trials });
  }
  const matches: Match[] = [];
  for (const engine of engines) {
    const { title } = engine;
    const times = await timeContests(engine, contests, runs);
    matches.push({ title: `D ÷ JavaScript, ${title}`, sides: ["D", "JavaScript"], times });
  }
  return { stems, matches };
}

/** Whole processes, from the source to the last line of output. */
export function fromSource(node: string, title: string, stems: readonly string[], runs: number): Results {
  const cold = (file: string): Command => [node, COMMAND, "run", "--no-cache", file];
  // The first start on a machine also reads the compiler from the disk.
  launch(cold("examples/queens.d"));
  const times = stems.map((stem) => race([cold(`${stem}.d`), [node, `${stem}.js`]], runs));
  return { stems, matches: [{ title: `\`run --no-cache\` ÷ \`node\`, ${title}`, sides: ["dwasm", "node"], times }] };
}

/** Whole processes. Lua takes several times as long as compiled D, so each program runs once. */
export async function againstLua(stems: readonly string[]): Promise<Results> {
  const matches: Match[] = [];
  for (const [title, program] of Object.entries({ "Lua 5.4": "lua5.4", LuaJIT: "luajit" })) {
    if (spawnSync(program, ["-v"]).status !== 0) {
      progress(`${program} is not installed, so it is skipped`);
      continue;
    }
    const times: number[][] = [];
    for (const stem of stems) {
      // LuaJIT lacks Lua 5.4's integer operators, so a program that needs them has a twin of its own.
      const twin = existsSync(`${stem}.${program}.lua`) ? `${stem}.${program}.lua` : `${stem}.lua`;
      const ours = [...DWASM, "run", await built(`${stem}.d`)];
      times.push(race([ours, [program, twin]], 1));
    }
    matches.push({ title: `D ÷ ${title}`, sides: ["D", title], times });
  }
  return { stems, matches };
}

/** Whole processes, once each. */
export async function interpreted(stems: readonly string[]): Promise<Results> {
  const times: number[][] = [];
  for (const stem of stems) {
    const compiled = [...DWASM, "run", await built(`${stem}.d`)];
    times.push(race([[...DWASM, "run", "--interpret", `${stem}.d`], compiled], 1));
  }
  return { stems, matches: [{ title: "interpreted ÷ compiled", sides: ["interpreted", "compiled"], times }] };
}

/** Every match has a column of ratios. The first also shows its times, to give the scale. */
export function resultsTable({ stems, matches }: Results): string {
  const timed = matches.slice(0, 1);
  const summary = (title: string, summarise: (ratios: number[]) => number): string[] => [
    `**${title}**`,
    ...matches.map((match) => `**${summarise(ratiosOf(match)).toFixed(2)}**`),
    ...timed.flatMap(() => ["", ""]),
  ];
  return table(
    [
      "Program",
      ...matches.map(({ title }) => title),
      ...timed.flatMap(({ sides }) => sides.map((side) => `${side}, ms`)),
    ],
    [
      ...stems.map((stem, index) => [
        basename(stem),
        ...matches.map((match) => ratiosOf(match)[index]?.toFixed(2) ?? ""),
        ...timed.flatMap(({ times }) => times[index]?.map((ms) => ms.toFixed(0)) ?? []),
      ]),
      summary("geometric mean", geometricMean),
      summary("worst", (ratios) => Math.max(...ratios)),
    ],
  );
}

export async function languagesTable(engine: Engine, runs: number): Promise<string> {
  const languages = Object.values(LANGUAGES);
  const trials: string[] = [];
  for (const { suffixes } of languages) trials.push(moduleTrial(await built(`${KERNELS}/fibonacci${suffixes[0]}`)));
  const [times = []] = await timeContests(engine, [{ name: "fibonacci", trials }], runs);
  return table(
    ["Fibonacci in", ...languages.map(({ title }) => title)],
    [["time ÷ D's", ...times.map((ms) => (ms / (times[0] ?? 0)).toFixed(2))]],
  );
}
