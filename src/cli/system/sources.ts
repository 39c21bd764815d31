// For the commands that work on many sources and change them in place: `fmt` and `test`.

import { looksLikeSource } from "../../driver/suffixes.js";
import { fileError } from "./files.js";
import { fs, path, reasonOf } from "./node.js";
import { replaceFile } from "./writing.js";

/** The sources under a folder, without following links or entering what is hidden or installed. */
function sourcesUnder(folder: string): string[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) return sourcesUnder(file);
    return entry.isFile() && looksLikeSource(file) ? [file] : [];
  });
}

/** A folder stands for the sources under it. */
export function filesNamedBy(name: string): string[] {
  try {
    return name !== "-" && fs.statSync(name).isDirectory() ? sourcesUnder(name) : [name];
  } catch (error) {
    throw fileError(name, `cannot be read: ${reasonOf(error)}`);
  }
}

export function rewriteSource(file: string, bytes: Uint8Array): void {
  try {
    if (!fs.statSync(file).isFile()) throw new Error("it is not a regular file");
    // Renaming would get past the file's own permissions.
    fs.accessSync(file, fs.constants.W_OK);
    replaceFile(file, bytes, { isPrecious: true });
  } catch (error) {
    throw fileError(file, `cannot be written: ${reasonOf(error)}`);
  }
}
