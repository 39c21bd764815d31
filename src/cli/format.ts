// `dwasm fmt`.

import { printable } from "../../runtime/host/report.js";
import { looksLikeSource } from "../driver/suffixes.js";
import { formatBytes } from "../service/format/index.js";
import { displayName, fileError, optionsFor, readBytes, sourceText } from "./files.js";
import { type FormatJob, PROGRAM_FAILED } from "./jobs.js";
import { fs, path, reasonOf } from "./node.js";
import { statusAfter } from "./outcome.js";
import { BrokenPipe, writeOutput } from "./terminal.js";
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

function filesNamedBy(name: string): string[] {
  try {
    return name !== "-" && fs.statSync(name).isDirectory() ? sourcesUnder(name) : [name];
  } catch (error) {
    throw fileError(name, `cannot be read: ${reasonOf(error)}`);
  }
}

function formatFile(file: string, job: FormatJob): number {
  const bytes = readBytes(file);
  // This refuses what is not text, in the words that the other commands use.
  sourceText(file, bytes);
  const formatted = formatBytes(bytes, optionsFor(file, job));
  const changes = Buffer.compare(bytes, formatted) !== 0;
  if (job.check) {
    if (changes) writeOutput(`${printable(displayName(file))}\n`);
    return changes ? PROGRAM_FAILED : 0;
  }
  if (file === "-") {
    writeOutput(formatted);
  } else if (changes) {
    try {
      if (!fs.statSync(file).isFile()) throw new Error("it is not a regular file");
      // Renaming would get past the file's own permissions.
      fs.accessSync(file, fs.constants.W_OK);
      replaceFile(file, formatted, { isPrecious: true });
    } catch (error) {
      throw fileError(file, `cannot be written: ${reasonOf(error)}`);
    }
  }
  return 0;
}

/** One bad file does not stop the others. The status is the worst of all. */
function forEach(names: readonly string[], action: (name: string) => number): number {
  return names.reduce((worst, name) => {
    try {
      return Math.max(worst, action(name));
    } catch (error) {
      return Math.max(worst, error instanceof BrokenPipe ? PROGRAM_FAILED : statusAfter(error));
    }
  }, 0);
}

export function formatCommand(job: FormatJob): number {
  return forEach(job.files, (name) => forEach(filesNamedBy(name), (file) => formatFile(file, job)));
}
