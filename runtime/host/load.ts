// Turns bytes into a compiled module and its settings: the JSON in a custom section that tells a host how to run it.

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
 * Uses WebAssembly's synchronous interface where that is allowed, because the other can be slow. Node settles an
 * asynchronous call only after all its background work. If the compiler has just run in this process, that includes
 * V8's optimising of Binaryen, which is itself a large wasm module.
 */
async function syncIfPossible<Result>(
  now: () => Result,
  later: () => Promise<Result>,
  isWhole = true,
): Promise<Result> {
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
  // A module ends with its settings, which are JSON, so one that does not end in "}" has been truncated.
  const isWhole = bytes.at(-1) === CLOSING_BRACE;
  return syncIfPossible(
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
  // Without stack traces from the engine, the module must record its last call itself. The "stamps" are the code for
  // that, and the offsets at which to patch it in.
  if (stamps && !hasStackFrames()) {
    // `bytes` may be a view of the caller's buffer.
    const patched = bytes.slice();
    for (const offset of stamps.at) patched.set(stamps.code, offset);
    module = await compile(patched);
  }
  return { module, settings };
}

export function newInstance(module: WebAssembly.Module, imports: WebAssembly.Imports): Promise<WebAssembly.Instance> {
  return syncIfPossible(
    () => new WebAssembly.Instance(module, imports),
    () => WebAssembly.instantiate(module, imports),
  );
}
