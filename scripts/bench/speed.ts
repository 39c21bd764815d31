// The benchmark programs against their twins in JavaScript and Lua, against the interpreter, and in the other languages.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { LANGUAGES } from "../../src/languages/index.js";
import {
  built,
  COMMAND,
  type Command,
  DWASM,
  fastest,
  geometricMean,
  KERNELS,
  launch,
  progress,
  race,
  scratchFile,
  table,
} from "./tools.js";

/** A way to run a program, given its path without a suffix. */
interface Contestant {
  readonly title: string;
  command(stem: string): Promise<Command> | Command;
}

/** The first one's time is divided by the second's. */
export interface Match {
  readonly title: string;
  readonly ours: Contestant;
  readonly theirs: Contestant;
}

export interface Results {
  readonly matches: readonly Match[];
  /** `times` are in milliseconds without start-up, and `ratios` has one for each match. */
  readonly rows: readonly { name: string; times: ReadonlyMap<Contestant, number>; ratios: readonly number[] }[];
}

const START_UP_RUNS = 7;
/** Start-up varies by about this much, so a shorter time says nothing, and may even come out negative. */
const SHORTEST_MS = 20;

function compiledOn(node: string, title: string): Contestant {
  return { title, command: async (stem) => [node, COMMAND, "run", await built(`${stem}.d`)] };
}

/** Both sides run on the same Node, so they share its version of V8. */
export function againstJavaScript(node: string): Match {
  const major = launch([node, "-p", "parseInt(process.versions.node)"]).output.toString().trim();
  return {
    title: `D ÷ JavaScript, Node ${major}`,
    ours: compiledOn(node, `D, Node ${major}`),
    theirs: { title: `JavaScript, Node ${major}`, command: (stem) => [node, `${stem}.js`] },
  };
}

export function againstLua(): Match[] {
  const ours = compiledOn(process.execPath, "D");
  return Object.entries({ "Lua 5.4": "lua5.4", LuaJIT: "luajit" }).flatMap(([title, program]) => {
    if (spawnSync(program, ["-v"]).status !== 0) {
      progress(`${program} is not installed, so it is skipped`);
      return [];
    }
    // LuaJIT lacks Lua 5.4's integer operators, so a program that needs them has a twin of its own.
    const twin = (stem: string): string => (existsSync(`${stem}.${program}.lua`) ? `${stem}.${program}` : stem);
    return { title: `D ÷ ${title}`, ours, theirs: { title, command: (stem) => [program, `${twin(stem)}.lua`] } };
  });
}

export const INTERPRETED: Match = {
  title: "interpreted ÷ compiled",
  ours: { title: "interpreted", command: (stem) => [...DWASM, "run", "--interpret", `${stem}.d`] },
  theirs: compiledOn(process.execPath, "compiled"),
};

function contestantsOf(matches: readonly Match[]): Contestant[] {
  return [...new Set(matches.flatMap(({ ours, theirs }) => [ours, theirs]))];
}

export async function measure(matches: readonly Match[], stems: readonly string[], runs: number): Promise<Results> {
  const contestants = contestantsOf(matches);
  const timesOf = async (stem: string, count: number): Promise<number[]> => {
    const commands: Command[] = [];
    for (const contestant of contestants) commands.push(await contestant.command(stem));
    return race(commands, count);
  };
  const [empty = ""] = ["d", "js", "lua"].map((suffix) => scratchFile(`empty.${suffix}`, "").replace(/\.\w+$/, ""));
  const startUp = await timesOf(empty, START_UP_RUNS);
  const rows = [];
  for (const stem of stems) {
    const whole = await timesOf(stem, runs);
    const times = new Map(
      contestants.map((who, index) => [who, Math.max((whole[index] ?? 0) - (startUp[index] ?? 0), SHORTEST_MS)]),
    );
    const ratios = matches.map(({ ours, theirs }) => (times.get(ours) ?? 0) / (times.get(theirs) ?? 0));
    progress(`${basename(stem)}: ${ratios.map((ratio) => ratio.toFixed(2)).join(", ")}`);
    rows.push({ name: basename(stem), times, ratios });
  }
  return { matches, rows };
}

export function resultsTable({ matches, rows }: Results): string {
  const contestants = contestantsOf(matches);
  const summary = (title: string, summarise: (ratios: number[]) => number): string[] => [
    `**${title}**`,
    ...matches.map((_, index) => `**${summarise(rows.map(({ ratios }) => ratios[index] ?? 0)).toFixed(2)}**`),
    ...contestants.map(() => ""),
  ];
  return table(
    ["Program", ...matches.map(({ title }) => title), ...contestants.map(({ title }) => `${title}, ms`)],
    [
      ...rows.map(({ name, times, ratios }) => [
        name,
        ...ratios.map((ratio) => ratio.toFixed(2)),
        ...[...times.values()].map((ms) => ms.toFixed(0)),
      ]),
      summary("geometric mean", geometricMean),
      summary("worst", (ratios) => Math.max(...ratios)),
    ],
  );
}

export async function languagesTable(runs: number): Promise<string> {
  const languages = Object.values(LANGUAGES);
  const commands: Command[] = [];
  for (const { suffixes } of languages)
    commands.push([...DWASM, "run", await built(`${KERNELS}/fibonacci${suffixes[0]}`)]);
  const [startUp = 0] = race([[...DWASM, "run", await built(scratchFile("empty.d", ""))]], START_UP_RUNS, fastest);
  const times = race(commands, 3 * runs, fastest).map((ms) => ms - startUp);
  return table(
    ["Fibonacci in", ...languages.map(({ title }) => title)],
    [["time ÷ D's", ...times.map((ms) => (ms / (times[0] ?? 0)).toFixed(2))]],
  );
}
