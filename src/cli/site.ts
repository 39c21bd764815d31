// The files of the playground, by the names that its page uses.

import { createRequire } from "node:module";
import { fs, path } from "./node.js";

/** Binaryen comes from its own package, so that ours need not ship a second copy. */
export function siteFiles(builtDirectory: string): Map<string, string> {
  const files = new Map(fs.readdirSync(builtDirectory).map((name) => [name, path.join(builtDirectory, name)]));
  if ([...files.keys()].some((name) => name.startsWith("binaryen"))) return files;
  return files.set("binaryen.js", createRequire(import.meta.url).resolve("binaryen"));
}
