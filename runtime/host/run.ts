// The ways to start a built module.

import { ModuleError } from "./errors.js";
import { type LoadedModule, loadModule, type WasmSource } from "./load.js";
import { publicOptions, type RunOptions, type Surroundings } from "./options.js";
import { givenImports, Session } from "./session.js";

export type { RunOptions, Surroundings };

async function loadForJavaScript(wasm: WasmSource): Promise<LoadedModule> {
  const loaded = await loadModule(wasm);
  if (loaded.settings.target === undefined) return loaded;
  throw new ModuleError("this module was built for WASI: run it with a WASI runtime, or with 'dwasm run'");
}

export async function execute(wasm: WasmSource, surroundings: Surroundings): Promise<void> {
  await new Session(await loadForJavaScript(wasm), surroundings).start();
}

/** Runs a module made by `compile` or `dwasm build`. Rejects with a RuntimeError if the program fails. */
export async function run(wasm: WasmSource, options: RunOptions = {}): Promise<void> {
  return execute(wasm, publicOptions(options));
}

/** A program's exports, if their types are not given. */
// biome-ignore lint/suspicious/noExplicitAny: D has no types, and `unknown` would make callers cast every result
export type UntypedExports = Record<string, (...values: any[]) => any>;

/** Runs a module's top level, and gives the functions that are marked `//dwasm:export`. */
export async function instantiate<Exports = UntypedExports>(
  wasm: WasmSource,
  options: RunOptions = {},
): Promise<Exports> {
  const surroundings = publicOptions(options);
  const loaded = await loadForJavaScript(wasm);
  const given = givenImports(loaded, surroundings.imports);
  const missing = [...given].flatMap(([name, value]) => (value === undefined ? [`imports.${name}`] : []));
  if (missing.length > 0) throw new TypeError(`the program needs ${missing.join(", ")}, which was not given`);
  const functions = await new Session(loaded, surroundings).start(given);
  for (const { name } of loaded.settings.boundary?.exports ?? []) {
    if (!functions.has(name)) throw new TypeError(`the export '${name}' is not a function when the top level ends`);
  }
  return Object.fromEntries(functions) as Exports;
}
