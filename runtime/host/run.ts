// The ways to start a module that was built for JavaScript.

import { ModuleError } from "./errors.js";
import { type LoadedModule, loadModule, type WasmSource } from "./load.js";
import { publicOptions, type RunOptions, type Surroundings } from "./options.js";
import { start } from "./session.js";

export type { RunOptions, Surroundings };

async function load(wasm: WasmSource): Promise<LoadedModule> {
  const loaded = await loadModule(wasm);
  if (loaded.settings.target) throw new ModuleError("this module is for WASI runtimes and 'dwasm run'");
  return loaded;
}

/** `run` for dwasm's own shells, which may pass the internal options of `Surroundings` as well as the public ones. */
export async function execute(wasm: WasmSource, surroundings: Surroundings): Promise<void> {
  await start(await load(wasm), surroundings);
}

/** Runs a module made by `compile` or `dwasm build`. Rejects with a RuntimeError if the program fails. */
export async function run(wasm: WasmSource, options: RunOptions = {}): Promise<void> {
  await start(await load(wasm), publicOptions(options));
}

/** A program's exports, if their types are not given. */
// biome-ignore lint/suspicious/noExplicitAny: D has no types, and `unknown` would make callers cast every result
export type UntypedExports = Record<string, (...values: any[]) => any>;

/** Runs a module's top level, and gives the functions that are marked `//dwasm:export`. */
export async function instantiate<Exports = UntypedExports>(
  wasm: WasmSource,
  options: RunOptions = {},
): Promise<Exports> {
  return Object.fromEntries(await start(await load(wasm), publicOptions(options), true)) as Exports;
}
