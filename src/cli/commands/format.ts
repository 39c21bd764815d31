// `dwasm fmt`.

import { printable } from "../../../runtime/host/report.js";
import { formatBytes } from "../../service/format/index.js";
import { type FormatJob, PROGRAM_FAILED } from "../jobs.js";
import { statusAfter } from "../outcome.js";
import { displayName, optionsFor, readBytes, sourceText } from "../system/files.js";
import { filesNamedBy, rewriteSource } from "../system/sources.js";
import { BrokenPipe, writeOutput } from "../system/terminal.js";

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
    rewriteSource(file, formatted);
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
