// A thread that runs the programs of `dwasm test` in our own engines, one at a time. Its other half is engines.ts.

import { parentPort } from "node:worker_threads";
import { DEFAULT_MAX_HEAP_MB } from "../../../runtime/host/errors.js";
import { execute } from "../../../runtime/host/run.js";
import { interpretWith } from "../../driver/interpret.js";
import { type Coverage, coveringEngine } from "../../testing/coverage.js";
import { type Engine, observe } from "../../testing/observe.js";
import { compileSource } from "../loading/compiler.js";
import { heapWatcher } from "../loading/engine.js";
import { readLoaded } from "../system/files.js";
import type { Assignment, EngineName, Reply } from "./engines.js";

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

/** Each says when the program starts, so that the time limit leaves out loading the compiler, and compiling. */
function engineFor(name: EngineName, coverage: Coverage): Engine {
  return async (source, options, surroundings) => {
    const wasm = name === "compiler" ? (await compileSource(source, options, {})).wasm : undefined;
    const isHeapFull = heapWatcher(DEFAULT_MAX_HEAP_MB);
    reply({ kind: "started" });
    if (wasm) await execute(wasm, { ...surroundings, largeStack: true });
    else if (name === "coverage") await coveringEngine(coverage, isHeapFull)(source, options, surroundings);
    else interpretWith(source, options, { ...surroundings, isHeapFull });
  };
}

parentPort?.on("message", async ({ test, engine }: Assignment) => {
  const coverage: Coverage = new Map();
  reply({ kind: "finished", observation: await observe(test, engineFor(engine, coverage), readLoaded), coverage });
});
