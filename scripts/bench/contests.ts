// Times rival versions of one piece of work against each other, each from within its own process or worker.

import type { Engine } from "./engines.js";
import { median, progress } from "./tools.js";
import type { Report } from "./trials.js";

export interface Contest {
  readonly name: string;
  /** They must all print the same. */
  readonly trials: readonly string[];
}

/** Starting a module takes a few milliseconds, and a browser's clock may tick only once in one. */
const SHORTEST_SOUND_MS = 25;

function timesIn(name: string, rounds: readonly (readonly Report[])[]): number[] {
  const timings = rounds.map((round) =>
    round.map((report) => {
      if ("error" in report) throw new Error(`${name} failed: ${report.error}`);
      return report;
    }),
  );
  if (new Set(timings.flat().map(({ fingerprint }) => fingerprint)).size > 1)
    throw new Error(`the versions of ${name} do not print the same`);
  const times = (timings[0] ?? []).map((_, index) => median(timings.map((round) => round[index]?.ms ?? 0)));
  if (Math.min(...times) < SHORTEST_SOUND_MS)
    progress(`${name} takes under ${SHORTEST_SOUND_MS} ms, which is too short to time well`);
  return times;
}

/**
 * The median time of each trial of each contest, in milliseconds. The trials of a contest take turns, and its rounds
 * are spread over the whole run, so that a noisy spell hits both sides of a ratio, and only one round of it.
 */
export async function timeContests(engine: Engine, contests: readonly Contest[], runs: number): Promise<number[][]> {
  const round = contests.flatMap(({ trials }) => trials);
  const reports = await engine.run(Array.from({ length: runs }, () => round).flat());
  const rounds = Array.from({ length: runs }, () => contests.map(({ trials }) => reports.splice(0, trials.length)));
  return contests.map(({ name }, index) =>
    timesIn(
      name,
      rounds.map((all) => all[index] ?? []),
    ),
  );
}
