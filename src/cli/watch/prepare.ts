// The worker's share of `run --watch`: it compiles each version of the program, and stays warm in between.

import { isBuilt, showsWarnings } from "../commands/run.js";
import type { Prepared, RunJob } from "../jobs.js";
import { compileSource } from "../loading/compiler.js";
import { statusAfter } from "../outcome.js";
import { optionsFor, readBytes, sourceText, stampOf } from "../system/files.js";
import { warn } from "../system/terminal.js";

/** V8 makes the compiler faster as it is used, so the first pause in a session is spent on compiling again. */
const REHEARSAL_PAUSE_MS = 150;
/** A save has to wait for the rehearsal that is under way, so a program that took longer than this gets none. */
const SLOWEST_REHEARSAL_MS = 1000;
let rehearsalsLeft = 3;
let nextRehearsal: NodeJS.Timeout | undefined;

function rehearse(compile: () => Promise<unknown>, pause: number): void {
  if (rehearsalsLeft === 0) return;
  nextRehearsal = setTimeout(async () => {
    rehearsalsLeft--;
    // A file that it loads may have changed since.
    await compile().catch(() => {});
    rehearse(compile, 0);
  }, pause);
}

export async function prepare(job: RunJob): Promise<Prepared> {
  clearTimeout(nextRehearsal);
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
    const compile = () =>
      compileSource(source, { ...plain, readFile }, { isTransient: true, warnings: showsWarnings() });
    const started = performance.now();
    const { wasm, warnings } = await compile();
    if (performance.now() - started < SLOWEST_REHEARSAL_MS) rehearse(compile, REHEARSAL_PAUSE_MS);
    warn(warnings);
    return { stamps, run: { ...job, wasm } };
  } catch (error) {
    statusAfter(error);
    return { stamps };
  }
}
