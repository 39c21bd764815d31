// The lines typed at the REPL, kept from one session to the next. Without them it goes on all the same.

import { userDirectory } from "../system/files.js";
import { fs, path } from "../system/node.js";
import { replaceFile } from "../system/writing.js";

const historyFile = (): string => path.join(userDirectory("state"), "history");

/** Newest first, as readline wants it. */
export function loadHistory(): string[] {
  try {
    return fs.readFileSync(historyFile(), "utf8").split("\n").filter(Boolean).reverse();
  } catch {
    return [];
  }
}

export function saveHistory(lines: readonly string[]): void {
  try {
    fs.mkdirSync(path.dirname(historyFile()), { recursive: true, mode: 0o700 });
    replaceFile(historyFile(), `${[...lines].reverse().join("\n")}\n`);
  } catch {}
}
