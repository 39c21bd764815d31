// `dwasm dump`.

import { dump } from "../driver/dump.js";
import { optionsFor, sourceText } from "./files.js";
import type { DumpJob } from "./jobs.js";
import { writeOutput } from "./terminal.js";

export function dumpCommand(job: DumpJob): number {
  writeOutput(dump(job.stage, sourceText(job.file), optionsFor(job.file, job)));
  return 0;
}
