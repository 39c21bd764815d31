// `dwasm run`.

import { DEFAULT_MAX_HEAP_MB, ModuleError } from "../../../runtime/host/errors.js";
import { looksLikeWasm } from "../../../runtime/host/metadata.js";
import { execute, type Surroundings } from "../../../runtime/host/run.js";
import { executeBuilt } from "../../../runtime/host/wasi.js";
import type { forProfile } from "../../profile/instrument.js";
import type { RunJob } from "../jobs.js";
import { CacheEntry } from "../loading/cache.js";
import { compileSource } from "../loading/compiler.js";
import { heapWatcher } from "../loading/engine.js";
import { statusAfter } from "../outcome.js";
import { fileError, optionsFor, readBytes, sourceText } from "../system/files.js";
import { isTerminal, STDERR, say, warn } from "../system/terminal.js";
import { Whereabouts } from "../threads/interruption.js";
import { withStandardStreams } from "../threads/surroundings.js";

/** Warnings are for a person to read. In a script they would only change what standard error holds. */
export const showsWarnings = (): boolean => isTerminal(STDERR);

/** With `instrument`, the module is one for a profile. */
export async function compiled(job: RunJob, source: string, instrument?: typeof forProfile): Promise<Uint8Array> {
  const loaded = new Map<string, string>();
  // The options are the key in the cache, so they must tell the two kinds of module apart.
  const options = { ...optionsFor(job.file, job, loaded), profile: job.profile };
  const entry = job.cache ? new CacheEntry(source, options, showsWarnings()) : undefined;
  let result = entry?.read();
  if (result === undefined) {
    result = await compileSource(source, options, { warnings: showsWarnings(), isTransient: true, instrument });
    entry?.write(result, loaded);
  }
  // `run --watch` has shown them already.
  if (job.wasm === undefined) warn(result.warnings);
  return result.wasm;
}

async function runInterpreted(
  job: RunJob,
  source: string,
  surroundings: Surroundings,
  whereabouts?: Whereabouts,
): Promise<void> {
  const options = optionsFor(job.file, job);
  if (showsWarnings()) {
    const { check } = await import("../../driver/check.js");
    warn(check(source, options).filter(({ severity }) => severity === "warning"));
  }
  const interpret = job.locals
    ? (await import("../../driver/locals.js")).interpretWithLocals
    : (await import("../../driver/interpret.js")).interpretWith;
  const maxHeapMb = job.maxHeap ?? DEFAULT_MAX_HEAP_MB;
  whereabouts?.started("interpreter");
  try {
    interpret(source, options, {
      ...surroundings,
      ...whereabouts?.hooks,
      maxHeapMb,
      isHeapFull: heapWatcher(maxHeapMb),
    });
  } catch (error) {
    whereabouts?.deliver(error);
    throw error;
  }
}

export function isBuilt(file: string, bytes: Uint8Array): boolean {
  return looksLikeWasm(bytes) || file.toLowerCase().endsWith(".wasm");
}

async function runBuilt(job: RunJob, wasm: Uint8Array, surroundings: Surroundings): Promise<void> {
  const flags = {
    "--lang": job.lang,
    "--strict": job.strict,
    "--bigint": job.bigint,
    "-O0": job.O,
    "--gc-stress": job.gcStress,
    "--locals": job.locals,
    "--interpret": job.interpret,
  };
  const [refused] = Object.entries(flags).find(([, value]) => value !== undefined) ?? [];
  if (refused !== undefined)
    throw fileError(job.file, `${refused} applies to source files, and this is a built module`);
  try {
    await executeBuilt(wasm, { ...surroundings, environment: process.env });
  } catch (error) {
    throw error instanceof ModuleError ? fileError(job.file, error.message) : error;
  }
}

async function runProgram(
  job: RunJob,
  bytes: Uint8Array,
  surroundings: Surroundings,
  whereabouts?: Whereabouts,
): Promise<void> {
  if (job.wasm) return execute(job.wasm, surroundings);
  if (isBuilt(job.file, bytes)) {
    whereabouts?.started("built module");
    return runBuilt(job, bytes, surroundings);
  }
  const source = sourceText(job.file, bytes);
  if (job.interpret) return runInterpreted(job, source, surroundings, whereabouts);
  const wasm = await compiled(job, source);
  whereabouts?.started("compiled source");
  return execute(wasm, surroundings);
}

const ABOUT_LOCALS = "To see the variables of each call, run it with --locals.";

export async function runCommand(job: RunJob): Promise<number> {
  const bytes = job.wasm ?? readBytes(job.file);
  const isOnTerminal = isTerminal(STDERR);
  // Under --watch, Ctrl-C is how one leaves, and says nothing about the program.
  const whereabouts = isOnTerminal && !job.watch ? new Whereabouts() : undefined;
  try {
    await withStandardStreams((streams) => {
      const input = whereabouts?.watching(streams.input) ?? streams.input;
      return runProgram(job, bytes, { ...streams, input, maxHeapMb: job.maxHeap, seed: job.seed }, whereabouts);
    });
    return 0;
  } catch (error) {
    const status = statusAfter(error);
    const hasSource = job.wasm !== undefined || !isBuilt(job.file, bytes);
    const hasFailed = error instanceof Error && error.name === "RuntimeError";
    if (hasFailed && hasSource && isOnTerminal && !job.locals) say(ABOUT_LOCALS);
    return status;
  }
}
