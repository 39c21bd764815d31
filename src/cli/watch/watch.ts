// `dwasm run --watch`, on the main thread.

import { printable } from "../../../runtime/host/report.js";
import { type Prepared, type PrepareJob, type RunJob, UsageError } from "../jobs.js";
import { statusAfter } from "../outcome.js";
import { fileError } from "../system/files.js";
import { fs, reasonOf } from "../system/node.js";
import { STDERR, say, usesColour } from "../system/terminal.js";
import type { Thread } from "../threads/thread.js";
import { Runs } from "./runs.js";
import { nextSave } from "./saves.js";

function note(text: string): void {
  say(usesColour(STDERR) ? `\x1b[2m[${text}]\x1b[0m` : `[${text}]`);
}

/** Later the file may come and go, but a name that is wrong from the start is a mistake. */
function whyUnwatchable(file: string): UsageError | undefined {
  if (file === "-") return new UsageError("--watch needs a file, not standard input");
  try {
    return fs.statSync(file).isFile() ? undefined : fileError(file, "--watch needs a regular file");
  } catch (error) {
    return fileError(file, `cannot be read: ${reasonOf(error)}`);
  }
}

export async function watch(job: RunJob, thread: Thread): Promise<never> {
  const refusal = whyUnwatchable(job.file);
  if (refusal) process.exit(statusAfter(refusal));

  const runs = new Runs();
  const finish = (succeeded: boolean): void =>
    note(`${succeeded ? "finished" : "failed"}; waiting for a save, or for Ctrl-C`);
  let deliver: (prepared: Prepared) => void;
  thread.on("prepared", (prepared) => deliver(prepared));
  for (;;) {
    const { stamps, run } = await new Promise<Prepared>((resolve) => {
      deliver = resolve;
      thread.send({ command: "prepare", run: job } satisfies PrepareJob);
    });
    if (run) runs.start(run, finish);
    else finish(false);
    const saved = printable(await nextSave(stamps));
    note(`${saved} changed${runs.stop() ? "; the last run is stopped" : ""}`);
  }
}
