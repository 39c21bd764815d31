// What compiling costs, how that grows with the program, and what a large program costs its own hot loops.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { type Contest, timeContests } from "./contests.js";
import type { Engine } from "./engines.js";
import {
  APPLICATIONS,
  built,
  type Command,
  DWASM,
  KERNELS,
  launch,
  race,
  scratchFile,
  stemsIn,
  table,
  timesText,
} from "./tools.js";
import { moduleTrial } from "./trials.js";

const RUNS = 5;

/** Whole applications, each in a scope of its own, until there are at least so many lines. */
export function programOf(lines: number, applications: readonly string[] = stemsIn(APPLICATIONS)): string {
  const parts = applications.map((stem) => `if true then\n${readFileSync(`${stem}.d`, "utf8")}end\n`);
  let source = "";
  for (let index = 0; source.split("\n").length < lines; index++) source += parts[index % parts.length];
  return source;
}

function linesText(source: string): string {
  return `${source.split("\n").length.toLocaleString("en")} lines`;
}

function script(text: string, ...words: string[]): Command {
  return [process.execPath, "--expose-gc", "--input-type=module", "-e", text, ...words];
}

const TRIVIAL_BINARYEN = `
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.parseText("(module (func (export \\"f\\") (result i32) (i32.add (i32.const 1) (i32.const 2))))");
  module.optimize();
  module.emitBinary();`;

/** The short program is timed last: the compiler keeps getting faster as it warms up, which would flatter the ratio. */
const LONG_BY_SHORT = `
  const { compile } = await import("dwasm");
  const { readFileSync } = await import("node:fs");
  const timeOf = async (file) => {
    const start = performance.now();
    await compile(readFileSync(file, "utf8"));
    return performance.now() - start;
  };
  const [short, long] = process.argv.slice(1);
  for (let run = 0; run < 3; run++) await timeOf(short);
  const longTime = await timeOf(long);
  console.log(longTime / Math.min(await timeOf(short), await timeOf(short)));`;

const MANY_COMPILATIONS = `
  const { compile } = await import("dwasm");
  const after = async (count) => {
    for (let index = 0; index < count; index++) await compile("var f := func(n) => [n, " + index + "] print f(1)");
    gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const warm = await after(50);
  console.log((await after(250)) / warm);`;

export function compilingTable(): string {
  const [medium, short] = [programOf(200), programOf(1400)];
  const long = short.repeat(10);
  const [floor = 0, first = 0] = race(
    [script(TRIVIAL_BINARYEN), [...DWASM, "build", scratchFile("medium.d", medium)]],
    RUNS,
  );
  const printedRatio = (command: Command): string => timesText(Number(launch(command).output));
  return table(
    ["Measure", "Result"],
    [
      [
        `First compile of ${linesText(medium)} ÷ loading Binaryen and optimising a trivial module`,
        timesText(first / floor),
      ],
      [
        `Compiling ${linesText(long)} ÷ ${linesText(short)}, warm`,
        printedRatio(script(LONG_BY_SHORT, scratchFile("short.d", short), scratchFile("long.d", long))),
      ],
      ["Memory after 300 compilations ÷ after 50", printedRatio(script(MANY_COMPILATIONS))],
    ],
  );
}

/** So many allocation sites in one recursive field are the hardest case for inference. */
function meetingLiterals(count: number): string {
  const insertions = Array.from(
    { length: count },
    (_, key) => `tree := plant(tree, {key := ${(key * 37) % count}, left := none, right := none})`,
  );
  return `var plant := func(at, leaf) is
    if at is none => return leaf
    if leaf.key < at.key then at.left := plant(at.left, leaf) else at.right := plant(at.right, leaf) end
    return at
  end
  var tree
  ${insertions.join("\n")}
  print tree.left\n`;
}

export async function unrelatedCodeTable(engine: Engine, runs: number): Promise<string> {
  const applications = programOf(1400);
  const additions = {
    "150 tuple literals that meet in one field": meetingLiterals(150),
    [`${linesText(applications)} of applications`]: applications,
  };
  const contests: Contest[] = [];
  for (const stem of [`${KERNELS}/matrices`, `${APPLICATIONS}/ray-tracer`, `${APPLICATIONS}/tree-walker`]) {
    const trials = [moduleTrial(await built(`${stem}.d`))];
    for (const [index, addition] of Object.values(additions).entries()) {
      // There is no input, so the addition never runs; but the compiler cannot know that.
      const source = `if readInt is int then\n${addition}end\n${readFileSync(`${stem}.d`, "utf8")}`;
      trials.push(moduleTrial(await built(scratchFile(`${basename(stem)}-${index}.d`, source))));
    }
    contests.push({ name: basename(stem), trials });
  }
  const rows = (await timeContests(engine, contests, runs)).map(([alone = 0, ...crowded], index) => [
    contests[index]?.name ?? "",
    ...crowded.map((ms) => timesText(ms / alone)),
  ]);
  return table(["Time ÷ the program's alone", ...Object.keys(additions).map((title) => `after ${title}`)], rows);
}
