// `dwasm dump`.

import { type DumpJob, UsageError } from "../jobs.js";
import { optionsFor, sourceText } from "../system/files.js";
import { writeOutput } from "../system/terminal.js";

export async function dumpCommand(job: DumpJob): Promise<number> {
  const { stage, file, after } = job;
  if (stage !== "mir" && (after ?? job.O) !== undefined)
    throw new UsageError(`${after ? "--after" : "-O0"} applies only to 'dump mir'`);
  const { dump } = await import("../../driver/dump.js");
  writeOutput(dump(stage, sourceText(file), { ...optionsFor(file, job), after }));
  return 0;
}
