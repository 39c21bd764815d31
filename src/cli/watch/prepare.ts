// The worker's share of `run --watch`: it compiles each version of the program, and stays warm in between.

import { isBuilt, showsWarnings } from "../commands/run.js";
import type { Prepared, RunJob } from "../jobs.js";
import { compileSource } from "../loading/compiler.js";
import { statusAfter } from "../outcome.js";
import { optionsFor, readBytes, sourceText, stampOf } from "../system/files.js";
import { warn } from "../system/terminal.js";

export async function prepare(job: RunJob): Promise<Prepared> {
  // A file is stamped before it is read, so that no save can fall between the two unnoticed.
  const stamps = new Map([[job.file, stampOf(job.file)]]);
  const plain = optionsFor(job.file, job);
  const readFile = (name: string): string => {
    stamps.set(name, stampOf(name));
    return plain.readFile(name);
  };
  try {
    const bytes = readBytes(job.file);
    if (isBuilt(job.file, bytes)) return { stamps, run: job };
    const source = sourceText(job.file, bytes);
    if (job.interpret) {
      // This is only to learn which files it loads. The run itself reports any errors.
      (await import("../../driver/check.js")).check(source, { ...plain, readFile });
      return { stamps, run: job };
    }
    const extras = { isTransient: true, warnings: showsWarnings() };
    const { wasm, warnings } = await compileSource(source, { ...plain, readFile }, extras);
    warn(warnings);
    return { stamps, run: { ...job, wasm } };
  } catch (error) {
    statusAfter(error);
    return { stamps };
  }
}
