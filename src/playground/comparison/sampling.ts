// Turns runs of a program into times that mean something, and two such times into a verdict.

import { type Summary, summarise } from "../../driver/measure.js";

interface Sampled extends Summary {
  /** The timed runs, which leave out the warm-up. */
  readonly runs: number;
  readonly samples: number;
  /** The quartiles. They bound the usual samples, which a hiccup of the machine does not move. */
  readonly lowMs: number;
  readonly highMs: number;
}

/** Engines optimise code once it has run for a while. */
const WARM_UP_MS = 200;
/** Browsers round their clocks to as much as 1 ms, so a sample is the mean of enough runs to last this long. */
const SAMPLE_MS = 20;
/** Each compiled run reserves a memory of its own, and browsers are slow to give those back. */
const MOST_RUNS_TOGETHER = 20;
const FEWEST_SAMPLES = 3;
const MOST_SAMPLES = 9;
/** Sampling ends once it has taken this long. */
const BUDGET_MS = 1000;
/** A first run this long has warmed itself up, and nobody would wait for four of them. */
const LONG_RUN_MS = 5000;

function sampled(means: readonly number[], runsPerSample: number): Sampled {
  const quarter = Math.floor((means.length - 1) / 4);
  const usual = summarise(means.toSorted((a, b) => a - b).slice(quarter, means.length - quarter));
  const samples = means.length;
  return { ...summarise(means), runs: samples * runsPerSample, samples, lowMs: usual.minMs, highMs: usual.maxMs };
}

/** `run` runs the program once, and gives the time that it took. */
export async function sample(run: () => Promise<number>): Promise<Sampled> {
  let warmUpMs = await run();
  if (warmUpMs >= LONG_RUN_MS) return sampled([warmUpMs], 1);
  let latestMs = warmUpMs;
  for (let runs = 1; runs < MOST_RUNS_TOGETHER && warmUpMs < WARM_UP_MS; runs++) {
    latestMs = await run();
    warmUpMs += latestMs;
  }

  const runsPerSample = Math.min(Math.ceil(SAMPLE_MS / latestMs), MOST_RUNS_TOGETHER);
  const means: number[] = [];
  let spentMs = 0;
  while (means.length < FEWEST_SAMPLES || (means.length < MOST_SAMPLES && spentMs < BUDGET_MS)) {
    let totalMs = 0;
    for (let count = 0; count < runsPerSample; count++) totalMs += await run();
    means.push(totalMs / runsPerSample);
    spentMs += totalMs;
  }
  return sampled(means, runsPerSample);
}

export interface EngineTimes extends Sampled {
  /** The part of each run that comes before the program's first statement. */
  readonly startUpMs: number;
}

export type Verdict =
  | { readonly kind: "too short" }
  | { readonly kind: "too close" }
  /** How many times as fast compiled code is: by the medians, and by the least and most favourable quartiles. */
  | { readonly kind: "ratio"; readonly median: number; readonly least: number; readonly most: number };

/** A run must take this many times its start-up, and this long, to be mostly the program. */
const START_UP_MULTIPLE = 4;
const SHORTEST_MS = 2;

export function isMostlyStartUp({ medianMs, startUpMs }: EngineTimes): boolean {
  return medianMs < Math.max(START_UP_MULTIPLE * startUpMs, SHORTEST_MS);
}

export function verdictOn(compiled: EngineTimes, interpreted: EngineTimes): Verdict {
  const slower = compiled.medianMs > interpreted.medianMs ? compiled : interpreted;
  if (isMostlyStartUp(slower)) return { kind: "too short" };
  // A coarse clock can make a whole sample read as no time at all.
  const ratio = (interpretedMs: number, compiledMs: number): number =>
    interpretedMs / Math.max(compiledMs, 1 / MOST_RUNS_TOGETHER);
  const least = ratio(interpreted.lowMs, compiled.highMs);
  const most = ratio(interpreted.highMs, compiled.lowMs);
  if (least <= 1 && most >= 1) return { kind: "too close" };
  return { kind: "ratio", median: ratio(interpreted.medianMs, compiled.medianMs), least, most };
}
