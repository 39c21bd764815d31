// `dwasm run`.

import { DEFAULT_MAX_HEAP_MB, ModuleError } from "../../runtime/host/errors.js";
import { looksLikeWasm } from "../../runtime/host/metadata.js";
import { execute, type Surroundings } from "../../runtime/host/run.js";
import { executeBuilt } from "../../runtime/host/wasi.js";
import { CacheEntry } from "./cache.js";
import { compileSource } from "./compiler.js";
import { heapWatcher } from "./engine.js";
import { fileError, optionsFor, readBytes, sourceText } from "./files.js";
import type { RunJob } from "./jobs.js";
import { withStandardStreams } from "./surroundings.js";
import { isTerminal, STDERR, warn } from "./terminal.js";

/** Warnings are for a person to read. In a script they would only change what standard error holds. */
export const showsWarnings = (): boolean => isTerminal(STDERR);

async function compiled(job: RunJob, source: string): Promise<Uint8Array> {
  const loaded = new Map<string, string>();
  const options = optionsFor(job.file, job, loaded);
  const entry = job.cache ? new CacheEntry(source, options, showsWarnings()) : undefined;
  let result = entry?.read();
  if (result === undefined) {
    result = await compileSource(source, options, { warnings: showsWarnings() });
    entry?.write(result, loaded);
  }
  warn(result.warnings);
  return result.wasm;
}

async function runInterpreted(job: RunJob, source: string, surroundings: Surroundings): Promise<void> {
  const options = optionsFor(job.file, job);
  if (showsWarnings()) {
    const { check } = await import("../driver/check.js");
    warn(check(source, options).filter(({ severity }) => severity === "warning"));
  }
  const { interpretWith } = await import("../driver/interpret.js");
  const maxHeapMb = job.maxHeap ?? DEFAULT_MAX_HEAP_MB;
  interpretWith(source, options, { ...surroundings, maxHeapMb, isHeapFull: heapWatcher(maxHeapMb) });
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

async function runProgram(job: RunJob, surroundings: Surroundings): Promise<void> {
  const bytes = job.wasm ?? readBytes(job.file);
  if (job.wasm) await execute(job.wasm, surroundings);
  else if (isBuilt(job.file, bytes)) await runBuilt(job, bytes, surroundings);
  else if (job.interpret) await runInterpreted(job, sourceText(job.file, bytes), surroundings);
  else await execute(await compiled(job, sourceText(job.file, bytes)), surroundings);
}

export async function runCommand(job: RunJob): Promise<number> {
  await withStandardStreams((streams) => runProgram(job, { ...streams, maxHeapMb: job.maxHeap, seed: job.seed }));
  return 0;
}
