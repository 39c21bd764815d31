// Loads a built module and runs it to its end.

import { Halt, ModuleError } from "./errors.js";
import { explain, isProgramFault, type LastPlaces, withLongTraces } from "./explain.js";
import { hostImports } from "./imports.js";
import { Input } from "./input.js";
import { loadModule, newInstance, type WasmSource } from "./load.js";
import { readErrorTable } from "./metadata.js";
import { heapLimitOf, publicOptions, type RunOptions, type Surroundings, seedOf } from "./options.js";
import { Output } from "./output.js";

export type { RunOptions, Surroundings };

interface Exports extends LastPlaces {
  readonly memory: WebAssembly.Memory;
  run(maxHeapBytes: number): void;
  flush(): void;
}

export async function execute(wasm: WasmSource, surroundings: Surroundings): Promise<void> {
  const maxHeapBytes = heapLimitOf(surroundings.maxHeapMb);
  const seed = seedOf(surroundings.seed);
  const { module, settings } = await loadModule(wasm);
  const output = new Output(surroundings.write, surroundings.unbuffered);
  const host = hostImports(settings, {
    memory: () => exports.memory,
    input: new Input(surroundings.input),
    output,
    seed,
    onHeap: surroundings.onHeap,
  });
  const exports = (await newInstance(module, { host })).exports as unknown as Exports;
  if (typeof exports.run !== "function") throw new ModuleError("this module is damaged: it has nothing to run");
  try {
    withLongTraces(() => exports.run(maxHeapBytes));
  } catch (error) {
    if (error instanceof Halt) return;
    if (!isProgramFault(error)) throw error;
    exports.flush();
    throw explain(error, await readErrorTable(module), exports, surroundings.largeStack);
  } finally {
    output.finish();
  }
}

/** Runs a module made by `compile` or `dwasm build`. Rejects with a RuntimeError if the program fails. */
export async function run(wasm: WasmSource, options: RunOptions = {}): Promise<void> {
  return execute(wasm, publicOptions(options));
}
