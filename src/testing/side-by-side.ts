// Runs programs through someone's interpreter on several cores, without blaming it for what that may cause.

import { mapConcurrently } from "../support/concurrency.js";
import { isFailure, type Verdict } from "./verdict.js";

/**
 * Some interpreters cannot run beside themselves, because they keep their work in a file with a fixed name. So a failure
 * is tried again alone. If it then passes, everything is run again one at a time, and `lanes` comes back as 1.
 */
export async function runSideBySide<Item, Result extends Verdict>(
  items: readonly Item[],
  lanes: number,
  run: (item: Item) => Promise<Result>,
  onResult: (result: Result) => void = () => {},
): Promise<{ results: Result[]; lanes: number }> {
  const results = await mapConcurrently(items, lanes, run, onResult);
  if (lanes === 1 || items.length === 1) return { results, lanes };
  for (const [index, result] of results.entries()) {
    // To try a hang again would double the longest wait there is.
    if (!isFailure(result) || result.outcome === "timeout") continue;
    if (!isFailure(await run(items[index] as Item))) return runSideBySide(items, 1, run);
  }
  return { results, lanes };
}
