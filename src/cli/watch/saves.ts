// Notices when one of some files has been saved, however the editor does that.

import type { FSWatcher } from "node:fs";
import { MISSING, stampOf } from "../system/files.js";
import { fs, path } from "../system/node.js";

/** A save is several steps, such as emptying the file and then writing it. This lets them finish. */
const SETTLE_MS = 5;
/** Some editors move the old file away before they write the new one, and some empty it well before. */
const GRACE_MS = 150;
/** Events are only a shortcut: network drives have none, and they end when a folder is replaced. */
const POLL_MS = 250;

/** A watch on a file would be lost when another is renamed over it, so it is folders that are watched. */
function foldersOf(file: string): string[] {
  try {
    return [path.dirname(file), path.dirname(fs.realpathSync(file))];
  } catch {
    return [path.dirname(file)];
  }
}

function isMidSave(file: string): boolean {
  return stampOf(file) === MISSING || fs.statSync(file, { throwIfNoEntry: false })?.size === 0;
}

/** Gives the name of the first file that no longer has its stamp. */
export function nextSave(stamps: ReadonlyMap<string, string>): Promise<string> {
  return new Promise((resolve) => {
    const watchers: FSWatcher[] = [];
    let isSettling = false;
    let firstSeen: number | undefined;
    const look = (): void => {
      isSettling = false;
      const [changed] = [...stamps].find(([file, stamp]) => stampOf(file) !== stamp) ?? [];
      if (changed === undefined) return;
      firstSeen ??= performance.now();
      if (isMidSave(changed) && performance.now() - firstSeen < GRACE_MS) {
        lookSoon();
        return;
      }
      clearInterval(polling);
      for (const watcher of watchers) watcher.close();
      resolve(changed);
    };
    const lookSoon = (): void => {
      if (!isSettling) setTimeout(look, SETTLE_MS);
      isSettling = true;
    };
    const polling = setInterval(lookSoon, POLL_MS);
    for (const folder of new Set([...stamps.keys()].flatMap(foldersOf))) {
      try {
        watchers.push(fs.watch(folder, lookSoon).on("error", lookSoon));
      } catch {
        // Polling covers it.
      }
    }
    lookSoon();
  });
}
