// `dwasm run`.

import { ModuleError } from "../../runtime/host/errors.js";
import { looksLikeWasm } from "../../runtime/host/metadata.js";
import { execute, type Surroundings } from "../../runtime/host/run.js";
import { CacheEntry } from "./cache.js";
import { heapWatcher } from "./engine.js";
import { fileError, optionsFor, readBytes, sourceText } from "./files.js";
import type { RunJob } from "./jobs.js";
import { isTerminal, STDOUT, standardInput, writeOutput } from "./terminal.js";

async function compiled(job: RunJob, source: string): Promise<Uint8Array> {
  const loaded = new Map<string, string>();
  const options = optionsFor(job.file, job, loaded);
  const entry = job.cache ? new CacheEntry(source, options) : undefined;
  const cached = entry?.read();
  if (cached !== undefined) return cached;
  const { compileWith } = await import("../driver/compile.js");
  const { wasm } = await compileWith(source, options, {});
  entry?.write(wasm, loaded);
  return wasm;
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
    await execute(wasm, surroundings);
  } catch (error) {
    throw error instanceof ModuleError ? fileError(job.file, error.message) : error;
  }
}

export async function runCommand(job: RunJob): Promise<number> {
  const bytes = readBytes(job.file);
  const surroundings = {
    write: writeOutput,
    input: standardInput(),
    unbuffered: isTerminal(STDOUT),
    maxHeapMb: job.maxHeap,
  };
  if (looksLikeWasm(bytes) || job.file.toLowerCase().endsWith(".wasm")) {
    await runBuilt(job, bytes, surroundings);
  } else if (job.interpret) {
    const { interpretWith } = await import("../driver/interpret.js");
    interpretWith(sourceText(job.file, bytes), optionsFor(job.file, job), {
      ...surroundings,
      isHeapFull: heapWatcher(job.maxHeap),
    });
  } else {
    await execute(await compiled(job, sourceText(job.file, bytes)), surroundings);
  }
  return 0;
}
