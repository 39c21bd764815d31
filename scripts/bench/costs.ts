// What the product costs besides compiling and running: starting, memory and size.

import { readFileSync } from "node:fs";
import { bytesText, timeCompiled } from "../../src/driver/measure.js";
import { compile } from "../../src/index.js";
import { APPLICATIONS, built, DWASM, launch, median, race, scratchFile, stemsIn, table, timesText } from "./tools.js";

type Line = [measure: string, result: string];

async function startUp(): Promise<Line[]> {
  const source = scratchFile("quiet.d", "var _x := 1");
  const ways = {
    "a built module": [await built(source)],
    "an unchanged source": [source],
    "`--interpret`": ["--interpret", source],
  };
  launch([...DWASM, "run", source]);
  const [bare = 0, ...ours] = race(
    [[process.execPath, "-e", "0"], ...Object.values(ways).map((words) => [...DWASM, "run", ...words])],
    21,
  );
  return Object.keys(ways).map((way, index) => [
    `Start of \`run\` with ${way} ÷ \`node -e 0\``,
    timesText((ours[index] ?? 0) / bare),
  ]);
}

/** A tuple of two elements. */
const LINK_BYTES = 24;

async function heap(): Promise<Line[]> {
  const { wasm } = await compile(`
    var links := readInt, head, garbage := [0]
    for i in 1..links loop head := {i, head} end
    for i in 1..10 * links loop garbage[1] := {i, i} end
    print head.1, garbage`);
  const lines: Line[] = [];
  for (const links of [500_000, 5_000_000]) {
    const { peakBytes } = (await timeCompiled(wasm, String(links))).heap;
    lines.push([
      `Peak heap ÷ ${bytesText(links * LINK_BYTES)} of live data, amid garbage`,
      timesText(peakBytes / (links * LINK_BYTES)),
    ]);
  }
  return lines;
}

async function sizes(): Promise<Line[]> {
  const sizeOf = async (file: string): Promise<number> => readFileSync(await built(file)).length;
  const all: number[] = [];
  for (const stem of stemsIn(APPLICATIONS)) all.push(await sizeOf(`${stem}.d`));
  return [
    ["Module for hello world", bytesText(await sizeOf("examples/hello.d"))],
    ["Module for an application: median", bytesText(Math.round(median(all)))],
    ["Module for an application: largest", bytesText(Math.max(...all))],
  ];
}

export async function costsTable(): Promise<string> {
  const lines: Line[] = [];
  for (const part of [startUp, heap, sizes]) lines.push(...(await part()));
  return table(["Measure", "Result"], lines);
}
