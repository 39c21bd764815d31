// Bytes to a compiled module and its settings.

import { hasStackFrames, refusal } from "./engine.js";
import { ModuleError } from "./errors.js";
import { DAMAGED, FORMAT_VERSION, looksLikeWasm, SETTINGS_SECTION, type Settings } from "./metadata.js";
import { wrongType } from "./wrong-type.js";

/** With a `Response`, the browser knows the module's URL, and so finds its source map. */
export type WasmSource = Uint8Array | ArrayBuffer | Response | PromiseLike<Response>;

export interface LoadedModule {
  readonly module: WebAssembly.Module;
  readonly settings: Settings;
}

const CLOSING_BRACE = 0x7d;

function bytesOf(wasm: unknown): Uint8Array<ArrayBuffer> {
  if (!Array.isArray(wasm) && Object(wasm).byteLength === undefined)
    throw wrongType("wasm", "bytes or a Response", wasm);
  return new Uint8Array(wasm as ArrayBuffer);
}

/**
 * Uses WebAssembly's synchronous interface where that is allowed. Before Node settles an asynchronous call it finishes
 * all its background work, and optimising Binaryen can be part of that.
 */
async function promptly<Result>(now: () => Result, later: () => Promise<Result>, isWhole = true): Promise<Result> {
  try {
    return now();
  } catch {
    // A browser's main thread takes only small modules synchronously.
    try {
      return await later();
    } catch (error) {
      throw isWhole ? refusal(error) : new ModuleError(DAMAGED);
    }
  }
}

function compile(bytes: Uint8Array<ArrayBuffer>): Promise<WebAssembly.Module> {
  // The settings come last, and are JSON.
  const isWhole = bytes.at(-1) === CLOSING_BRACE;
  return promptly(
    () => new WebAssembly.Module(bytes),
    () => WebAssembly.compile(bytes),
    isWhole,
  );
}

function settingsOf(module: WebAssembly.Module): Settings {
  const [section] = WebAssembly.Module.customSections(module, SETTINGS_SECTION);
  if (section === undefined) throw new ModuleError("this WebAssembly module was not built by dwasm, or is truncated");
  let settings: Settings | undefined;
  try {
    settings = JSON.parse(new TextDecoder().decode(section));
  } catch {
    // Reported below.
  }
  if (typeof settings?.version !== "number") throw new ModuleError(DAMAGED);
  if (settings.version > FORMAT_VERSION) {
    throw new ModuleError(`this module was built by a newer dwasm (format ${settings.version}); upgrade to run it`);
  }
  return settings;
}

export async function loadModule(wasm: WasmSource): Promise<LoadedModule> {
  const source = await wasm;
  // Not `instanceof`: merely naming Response makes Node load its HTTP client.
  const response = Object(source).ok === undefined ? undefined : (source as Response);
  if (response?.ok === false) throw new ModuleError(`${response.url} gave status ${response.status}`);
  const bytes = bytesOf(response ? await response.clone().arrayBuffer() : source);
  if (!looksLikeWasm(bytes)) throw new ModuleError(bytes.length < 4 ? DAMAGED : "this is not a WebAssembly module");
  // Streaming fails if the server gives the wrong type.
  let module = await (response ? WebAssembly.compileStreaming(response).catch(() => compile(bytes)) : compile(bytes));
  const settings = settingsOf(module);
  const { stamps } = settings;
  if (stamps && !hasStackFrames()) {
    // `bytes` may be a view of the caller's buffer.
    const stamped = bytes.slice();
    for (const offset of stamps.at) stamped.set(stamps.code, offset);
    module = await compile(stamped);
  }
  return { module, settings };
}

export function newInstance(module: WebAssembly.Module, imports: WebAssembly.Imports): Promise<WebAssembly.Instance> {
  return promptly(
    () => new WebAssembly.Instance(module, imports),
    () => WebAssembly.instantiate(module, imports),
  );
}
