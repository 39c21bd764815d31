// `dwasm run --profile`.

import { execute } from "../../../runtime/host/run.js";
import { type RunJob, UsageError } from "../jobs.js";
import { statusAfter } from "../outcome.js";
import { fileError, readBytes, sourceText } from "../system/files.js";
import { say } from "../system/terminal.js";
import { newSharedProfile, publish } from "../threads/profile-ending.js";
import { tellMainThread } from "../threads/relay.js";
import { withStandardStreams } from "../threads/surroundings.js";
import { compiled, isBuilt } from "./run.js";

export async function profileCommand(job: RunJob): Promise<number> {
  if (job.interpret) {
    const flag = job.locals ? "--locals, which interprets" : "--interpret";
    throw new UsageError(`--profile measures compiled code, so it cannot be used with ${flag}`);
  }
  const bytes = readBytes(job.file);
  if (isBuilt(job.file, bytes))
    throw fileError(job.file, "--profile applies to source files, and this is a built module");
  const { forProfile, formatProfile, Recorder } = await import("../../profile/index.js");
  const wasm = await compiled(job, sourceText(job.file, bytes), forProfile);
  const share = (): void => publish(shared, recorder.counts());
  const recorder = new Recorder(wasm, share);
  const shared = newSharedProfile(recorder.map, recorder.counts().length);
  tellMainThread("profile", shared);

  const status = await withStandardStreams(({ input, ...streams }) => {
    const read = (): string | undefined => {
      share();
      return typeof input === "function" ? input() : undefined;
    };
    const { maxHeap: maxHeapMb, seed } = job;
    return execute(wasm, { ...streams, input: read, maxHeapMb, seed, moreImports: recorder.imports });
  }).then(() => 0, statusAfter);
  publish(shared, recorder.counts(), true);
  say(`\n${formatProfile(recorder.profile())}`);
  return status;
}
