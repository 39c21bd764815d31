// Bytes to a compiled module and its settings.

import { hasStackFrames, refusal } from "./engine.js";
import { ModuleError } from "./errors.js";
import { DAMAGED, FORMAT_VERSION, looksLikeWasm, SETTINGS_SECTION, type Settings } from "./metadata.js";
import { wrongType } from "./options.js";

/** With a `Response`, the browser knows the module's URL, and so finds its source map. */
export type WasmSource = Uint8Array | ArrayBuffer | Response | PromiseLike<Response>;

export interface LoadedModule {
  readonly module: WebAssembly.Module;
  readonly settings: Settings;
}

/** Read without the engine, so that a file that is cut short can be told from one that the engine refuses. */
function settingsOf(bytes: Uint8Array): Settings {
  if (!looksLikeWasm(bytes)) throw new ModuleError(bytes.length < 4 ? DAMAGED : "this is not a WebAssembly module");
  const text = (from: number, until: number): string => new TextDecoder().decode(bytes.subarray(from, until));
  const name = String.fromCharCode(SETTINGS_SECTION.length) + SETTINGS_SECTION;
  let json: string | undefined;
  let offset = 8;
  while (offset < bytes.length) {
    const isCustom = bytes[offset++] === 0;
    let size = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 0x80) {
      byte = bytes[offset++] ?? 0;
      size += (byte & 0x7f) * scale;
    }
    if (isCustom && text(offset, offset + name.length) === name) json = text(offset + name.length, offset + size);
    offset += size;
  }
  if (offset !== bytes.length) throw new ModuleError(DAMAGED);
  if (json === undefined) throw new ModuleError("this WebAssembly module was not built by dwasm, or is truncated");
  let settings: Settings | undefined;
  try {
    settings = JSON.parse(json);
  } catch {
    // Reported below.
  }
  if (typeof settings?.version !== "number") throw new ModuleError(DAMAGED);
  if (settings.version > FORMAT_VERSION) {
    throw new ModuleError(`this module was built by a newer dwasm (format ${settings.version}); upgrade to run it`);
  }
  return settings;
}

function bytesOf(wasm: unknown): Uint8Array {
  if (ArrayBuffer.isView(wasm)) return new Uint8Array(wasm.buffer, wasm.byteOffset, wasm.byteLength);
  if (Array.isArray(wasm) || Object(wasm).byteLength !== undefined) return new Uint8Array(wasm as ArrayBuffer);
  throw wrongType("wasm", "a module's bytes, such as the `wasm` that compile gives, or a Response", wasm);
}

/** Puts back the instructions that note where each recursive call is made; see `Settings.stamps`. */
function withStamps(bytes: Uint8Array, { code, at }: NonNullable<Settings["stamps"]>): Uint8Array {
  const copy = bytes.slice();
  let offset = 0;
  for (const distance of at) {
    offset += distance;
    copy.set(code, offset);
  }
  return copy;
}

/** At once if that is allowed: while Node waits, it first finishes all its background work, such as optimising Binaryen. */
async function promptly<Result>(now: () => Result, later: () => Promise<Result>): Promise<Result> {
  try {
    return now();
  } catch {
    // A browser's main thread takes only small modules synchronously.
  }
  try {
    return await later();
  } catch (error) {
    throw refusal(error);
  }
}

export async function loadModule(wasm: WasmSource): Promise<LoadedModule> {
  const source = await wasm;
  // Not `instanceof`: merely naming Response makes Node load its HTTP client.
  const response = Object(source).ok === undefined ? undefined : (source as Response);
  if (response?.ok === false) throw new ModuleError(`${response.url} could not be fetched (${response.status})`);
  const given = bytesOf(response ? await response.clone().arrayBuffer() : source);
  const settings = settingsOf(given);
  const bytes = (settings.stamps && !hasStackFrames() ? withStamps(given, settings.stamps) : given) as BufferSource;
  const streamed =
    response && bytes === given
      ? await globalThis.WebAssembly?.compileStreaming(response).catch(() => undefined)
      : undefined;
  const module = await promptly(
    () => streamed ?? new WebAssembly.Module(bytes),
    () => WebAssembly.compile(bytes),
  );
  return { module, settings };
}

export function newInstance(module: WebAssembly.Module, imports: WebAssembly.Imports): Promise<WebAssembly.Instance> {
  return promptly(
    () => new WebAssembly.Instance(module, imports),
    () => WebAssembly.instantiate(module, imports),
  );
}
