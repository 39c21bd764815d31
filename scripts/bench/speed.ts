// The benchmark programs beside their twins, and Fibonacci in every language.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { compile } from "../../src/index.js";
import { LANGUAGES } from "../../src/languages/index.js";
import { type Command, DWASM, geometricMean, PROGRAMS, progress, race, scratchFile, table } from "./tools.js";

export interface Row {
  readonly name: string;
  /** By contestant, in milliseconds without start-up. */
  readonly times: ReadonlyMap<string, number>;
}

export const [COMPILED, NODE, LUA, LUAJIT, INTERPRETER] = ["dwasm", "Node", "Lua 5.4", "LuaJIT", "interpreter"];
const START_UP_RUNS = 11;

export async function built(file: string): Promise<string> {
  return scratchFile(`${basename(file)}.wasm`, (await compile(readFileSync(file, "utf8"), { fileName: file })).wasm);
}

function isInstalled(program: string): boolean {
  const found = spawnSync(program, ["-v"]).status === 0;
  if (!found) progress(`${program} is not installed, so it is skipped`);
  return found;
}

/** Each contestant's command for a program, given its path without a suffix. */
function contestants(): Map<string, (stem: string) => Promise<Command> | Command> {
  const all = new Map<string, (stem: string) => Promise<Command> | Command>([
    [COMPILED, async (stem) => [...DWASM, "run", await built(`${stem}.d`)]],
    [NODE, (stem) => [process.execPath, `${stem}.js`]],
  ]);
  if (isInstalled("lua5.4")) all.set(LUA, (stem) => ["lua5.4", `${stem}.lua`]);
  // LuaJIT lacks Lua 5.4's integer operators, so a program that needs them has a twin of its own.
  if (isInstalled("luajit"))
    all.set(LUAJIT, (stem) => ["luajit", existsSync(`${stem}.luajit.lua`) ? `${stem}.luajit.lua` : `${stem}.lua`]);
  return all.set(INTERPRETER, (stem) => [...DWASM, "run", "--interpret", `${stem}.d`]);
}

export async function measureSpeed(names: readonly string[], runs: number): Promise<{ rows: Row[]; startUp: Row }> {
  const all = [...contestants()];
  const timesOf = async (stem: string, count: number): Promise<Map<string, number>> => {
    const times = race(await Promise.all(all.map(([, command]) => command(stem))), count);
    return new Map(all.map(([contestant], index) => [contestant, times[index] ?? 0]));
  };
  const [empty = ""] = ["d", "js", "lua"].map((suffix) => scratchFile(`empty.${suffix}`, "").replace(/\.\w+$/, ""));
  const startUp = await timesOf(empty, START_UP_RUNS);
  const rows: Row[] = [];
  for (const name of names) {
    progress(name);
    const times = await timesOf(`${PROGRAMS}/${name}`, runs);
    rows.push({
      name,
      times: new Map([...times].map(([contestant, ms]) => [contestant, ms - (startUp.get(contestant) ?? 0)])),
    });
  }
  return { rows, startUp: { name: "start-up, not in the rows above", times: startUp } };
}

export function ratio({ times }: Row, of: string, to: string): number {
  return (times.get(of) ?? Number.NaN) / (times.get(to) ?? Number.NaN);
}

export function speedTable(rows: readonly Row[], startUp: Row): string {
  const columns = [...startUp.times.keys()];
  const pairs = [NODE, LUA, LUAJIT]
    .map((rival): [string, string] => [COMPILED, rival])
    .concat([[INTERPRETER, LUA]])
    .filter(([, rival]) => columns.includes(rival));
  const milliseconds = ({ times }: Row): string[] => [...times.values()].map((ms) => ms.toFixed(0));
  const means = pairs.map(([of, to]) => `**${geometricMean(rows.map((row) => ratio(row, of, to))).toFixed(2)}**`);
  return table(
    ["Program", ...columns.map((column) => `${column}, ms`), ...pairs.map(([of, to]) => `${of} ÷ ${to}`)],
    [
      ...rows.map((row) => [row.name, ...milliseconds(row), ...pairs.map(([of, to]) => ratio(row, of, to).toFixed(2))]),
      ["**geometric mean**", ...columns.map(() => ""), ...means],
      [startUp.name, ...milliseconds(startUp), ...pairs.map(() => "")],
    ],
  );
}

export async function languagesTable(runs: number): Promise<string> {
  const languages = Object.values(LANGUAGES);
  const modules = await Promise.all(languages.map(({ suffixes }) => built(`${PROGRAMS}/fibonacci${suffixes[0]}`)));
  // These runs are so short that one noisy spell can move a median by half.
  const fastest = (all: readonly number[]): number => Math.min(...all);
  const [startUp = 0] = race([[...DWASM, "run", await built(scratchFile("empty.d", ""))]], START_UP_RUNS, fastest);
  const times = race(
    modules.map((file) => [...DWASM, "run", file]),
    5 * runs,
    fastest,
  ).map((ms) => ms - startUp);
  return table(
    ["Fibonacci in", ...languages.map(({ title }) => title)],
    [["time ÷ D's", ...times.map((ms) => (ms / (times[0] ?? 0)).toFixed(2))]],
  );
}
