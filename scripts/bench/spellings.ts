// Whether speed depends on how a program is spelt. A group is a folder of programs that do the same work.

import { basename } from "node:path";
import { type Contest, timeContests } from "./contests.js";
import type { Engine } from "./engines.js";
import { built, geometricMean, stemsIn, table } from "./tools.js";
import { moduleTrial } from "./trials.js";

export async function spellingsTable(engine: Engine, groups: readonly string[], runs: number): Promise<string> {
  const contests: Contest[] = [];
  for (const group of groups) {
    const trials: string[] = [];
    for (const stem of stemsIn(group)) trials.push(moduleTrial(await built(`${stem}.d`)));
    contests.push({ name: basename(group), trials });
  }
  const allTimes = await timeContests(engine, contests, runs);
  const rows: string[][] = [];
  /** The ratios of all but each group's best, which is 1 by definition and would flatter the mean. */
  const others: number[] = [];
  for (const [index, group] of groups.entries()) {
    const times = allTimes[index] ?? [];
    const ratios = times.map((ms) => ms / Math.min(...times));
    others.push(...ratios.toSpliced(ratios.indexOf(1), 1));
    const spellings = stemsIn(group).map((stem, at) => `${basename(stem)} ${ratios[at]?.toFixed(2)}`);
    rows.push([basename(group), spellings.join(", ")]);
  }
  return table(
    ["Work", `Time ÷ the best spelling's, ${engine.title}`],
    [
      ...rows,
      ["**geometric mean** of all but the best", `**${geometricMean(others).toFixed(2)}**`],
      ["**worst**", `**${Math.max(...others).toFixed(2)}**`],
    ],
  );
}
