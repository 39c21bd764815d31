// What the product costs besides running time: starting, compiling, memory and size.

import { readFileSync } from "node:fs";
import { bytesText, timeCompiled, timed } from "../../src/driver/measure.js";
import { compile } from "../../src/index.js";
import { filesUnder } from "../build/generate.js";
import { built } from "./speed.js";
import { DWASM, launch, median, race, scratchFile, table } from "./tools.js";

type Line = [measure: string, result: string, target: string];

const RUNS = 5;

function timesText(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
}

async function medianOf(measure: () => Promise<{ ms: number }>): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) times.push((await measure()).ms);
  return median(times);
}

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
    41,
  );
  return Object.keys(ways).map((way, index) => [
    `Start of \`run\` with ${way} ÷ \`node -e 0\``,
    timesText((ours[index] ?? 0) / bare),
    "2.5×",
  ]);
}

/** Real programs, each in a scope of its own, up to about so many lines. */
function programOf(lines: number): string {
  const parts = ["sort", "tree", "life", "calculator", "queens", "closures", "words"].map(
    (name) => `if true then\n${readFileSync(`examples/${name}.d`, "utf8")}end\n`,
  );
  let source = "";
  for (let index = 0; source.split("\n").length < lines; index++) source += parts[index % parts.length];
  return source;
}

const TRIVIAL_BINARYEN = `
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.parseText("(module (func (export \\"f\\") (result i32) (i32.add (i32.const 1) (i32.const 2))))");
  module.optimize();
  module.emitBinary();`;

const THOUSAND_COMPILATIONS = `
  const { compile } = await import("dwasm");
  const after = async (count) => {
    for (let index = 0; index < count; index++) await compile("var f := func(n) => [n, " + index + "] print f(1)");
    gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const warm = await after(100);
  console.log((await after(1000)) / warm);`;

function script(text: string): string[] {
  return [process.execPath, "--expose-gc", "--input-type=module", "-e", text];
}

async function compiling(): Promise<Line[]> {
  const file = scratchFile("medium.d", programOf(200));
  const [floor = 0, first = 0] = race([script(TRIVIAL_BINARYEN), [...DWASM, "build", file]], RUNS);
  const timeOf = (source: string): Promise<number> => medianOf(() => timed(() => compile(source)));
  const [short, long] = [await timeOf(programOf(2000)), await timeOf(programOf(20_000))];
  return [
    ["First compile of 200 lines ÷ loading Binaryen and optimising a trivial module", timesText(first / floor), "2×"],
    ["Compiling 20,000 lines ÷ 2,000 lines", timesText(long / short), "12×"],
    [
      "Memory after 1,100 compilations ÷ after 100",
      timesText(Number(launch(script(THOUSAND_COMPILATIONS)).output)),
      "no growth",
    ],
  ];
}

async function appending(): Promise<Line[]> {
  const lines: Line[] = [];
  for (const [start, step] of [
    ["[]", "[i]"],
    ['""', '"c"'],
  ]) {
    const { wasm } = await compile(
      `var steps := readInt for 1..20 loop var x := ${start} for i in 1..steps loop x := x + ${step} end print len(x) end`,
    );
    const timeOf = (steps: number): Promise<number> => medianOf(() => timeCompiled(wasm, String(steps)));
    lines.push([
      `\`x := x + ${step}\`: a million steps ÷ 100,000`,
      timesText((await timeOf(1e6)) / (await timeOf(1e5))),
      "about 10×",
    ]);
  }
  return lines;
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
      "3× and a few MB",
    ]);
  }
  return lines;
}

async function sizes(): Promise<Line[]> {
  const sizeOf = async (file: string): Promise<number> => readFileSync(await built(file)).length;
  const all = await Promise.all(
    filesUnder("examples")
      .filter((file) => !/\.(out|in|js|lua)$/.test(file))
      .map(sizeOf),
  );
  return [
    ["Module for hello world", bytesText(await sizeOf("examples/hello.d")), "2 KB"],
    ["Largest module among the examples", bytesText(Math.max(...all)), "16 KB"],
  ];
}

export async function costsTable(): Promise<string> {
  const lines: Line[] = [];
  for (const part of [startUp, compiling, appending, heap, sizes]) lines.push(...(await part()));
  return table(["Measure", "Result", "Target"], lines);
}
