// What `run --profile` costs, and how near its shares are to those of real time.

import { readFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import { basename } from "node:path";
import { execute } from "../../runtime/host/run.js";
import { compileWith } from "../../src/driver/compile.js";
import { MOVABLE_PASS_NAMES } from "../../src/mir/passes/index.js";
import { forProfile, Recorder } from "../../src/profile/index.js";
import type { Profile } from "../../src/profile/profile.js";
import { DWASM, fastest, geometricMean, launch, progress, race, table, timesText } from "./tools.js";

const SAMPLE_MICROSECONDS = 250;
/** V8's sampler gives an inlined function's time to its caller, so both sides are measured without inlining. */
const testing = { passes: MOVABLE_PASS_NAMES.filter((name) => name !== "inline") };
const quiet = { write(): void {}, writeBytes(): void {}, unbuffered: true };

interface Shares {
  readonly functions: Map<string, number>;
  collector: number;
}

function addTo(shares: Map<string, number>, name: string, share: number): void {
  shares.set(name, (shares.get(name) ?? 0) + share);
}

async function counted(file: string): Promise<Profile> {
  const { wasm } = await compileWith(
    readFileSync(file, "utf8"),
    { fileName: file },
    { testing, instrument: forProfile },
  );
  const recorder = new Recorder(wasm);
  await execute(wasm, { ...quiet, moreImports: recorder.imports });
  return recorder.profile();
}

/** V8's samples of a run with no counters. The source map is asked for because it keeps the runtime's names. */
async function samplesOf(file: string): Promise<Profiler.ProfileNode[]> {
  const { wasm } = await compileWith(readFileSync(file, "utf8"), { fileName: file, sourceMap: true }, { testing });
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.setSamplingInterval", { interval: SAMPLE_MICROSECONDS });
  await session.post("Profiler.start");
  await execute(wasm, quiet);
  const { profile } = await session.post("Profiler.stop");
  session.disconnect();
  return profile.nodes;
}

/** Gives each sample to the innermost of the user's functions on its stack. */
function sampledShares(nodes: readonly Profiler.ProfileNode[], names: ReadonlySet<string>): Shares {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const hits: Shares = { functions: new Map(), collector: 0 };
  const work = nodes.slice(0, 1).map((node) => ({ node, owner: "", collects: false }));
  for (const { node, ...above } of work) {
    const { functionName, url } = node.callFrame;
    const symbol = url.startsWith("wasm:") ? functionName.replace(/^\$/, "") : "";
    const name = symbol
      .replace(/[#.].*/, "")
      .replace("top-level", "(top level)")
      .replace("unnamed-function", "(unnamed)");
    const [owner, collects] = [names.has(name) ? name : above.owner, above.collects || symbol === "rt.refill"];
    if (owner !== "") addTo(hits.functions, owner, node.hitCount ?? 0);
    if (collects) hits.collector += node.hitCount ?? 0;
    for (const child of (node.children ?? []).flatMap((id) => byId.get(id) ?? []))
      work.push({ node: child, owner, collects });
  }
  const total = [...hits.functions.values()].reduce((sum, count) => sum + count, 0);
  const functions = new Map([...hits.functions].map(([name, count]) => [name, count / total]));
  return { functions, collector: hits.collector / total };
}

const percent = (share: number): string => `${Math.round(share * 100)}%`;

/** `overlap` is the part of the time that both sides give to the same functions. */
async function agreementOf(file: string): Promise<{ details: string; overlap: number }> {
  const profile = await counted(file);
  const estimated = new Map<string, number>();
  for (const { name, share } of profile.functions) addTo(estimated, name, share);
  const real = sampledShares(await samplesOf(file), new Set(estimated.keys()));
  const [[hottest, share] = ["", 0]] = [...real.functions].sort(([, a], [, b]) => b - a);
  const rank = 1 + [...estimated.values()].filter((other) => other > (estimated.get(hottest) ?? 0)).length;
  const collector = profile.causes.find(({ name }) => name === "collector")?.share ?? 0;
  const overlap = [...estimated].reduce((sum, [name, own]) => sum + Math.min(own, real.functions.get(name) ?? 0), 0);
  const details =
    `${hottest} is hottest by the clock, with ${percent(share)}, and number ${rank} in the profile, ` +
    `with ${percent(estimated.get(hottest) ?? 0)}; the collector has ${percent(real.collector)} and ${percent(collector)}`;
  return { details, overlap };
}

/** Whole runs of the command. Both modules come from the cache, so that compiling does not flatter the ratio. */
function slowdownOf(file: string, runs: number): number {
  const commands = [[], ["--profile"]].map((flags) => [...DWASM, "run", ...flags, file]);
  for (const command of commands) launch(command);
  const [plain = 0, profiled = 0] = race(commands, runs, fastest);
  return profiled / plain;
}

/** The table has the mean and the worst. Each program's own figures are shown as it is measured. */
export async function profileTable(stems: readonly string[], runs: number): Promise<string> {
  const [slowdowns, overlaps]: [number[], number[]] = [[], []];
  for (const stem of stems) {
    const slowdown = slowdownOf(`${stem}.d`, runs);
    const { details, overlap } = await agreementOf(`${stem}.d`);
    slowdowns.push(slowdown);
    overlaps.push(overlap);
    progress(`  ${basename(stem)}: ${timesText(slowdown)}, agreement ${percent(overlap)}; ${details}`);
  }
  const meanOverlap = overlaps.reduce((sum, overlap) => sum + overlap, 0) / overlaps.length;
  return table(
    [`${stems.length} applications`, "Profiled ÷ plain", "Agreement"],
    [
      ["mean", timesText(geometricMean(slowdowns)), percent(meanOverlap)],
      ["worst", timesText(Math.max(...slowdowns)), percent(Math.min(...overlaps))],
    ],
  );
}
