// The two custom sections of a built module; docs/module-format.md describes them for other hosts.

import { type Frame, ModuleError } from "./errors.js";
import type { Message } from "./messages.js";
import type { RealStyle } from "./reals.js";

/** The number of the host interface. Every later release still runs the modules of this one. */
export const FORMAT_VERSION = 1;
export const SETTINGS_SECTION = "dwasm";
export const ERRORS_SECTION = "dwasm.errors";

export interface Settings {
  readonly version: number;
  readonly reals?: RealStyle | undefined;
  readonly unbounded?: boolean | undefined;
}

/** Stored compressed, and read only when a program fails. The numbers are indices into the lists. */
export interface ErrorTable {
  readonly types: readonly string[];
  readonly strings: readonly string[];
  readonly messages: readonly (readonly Message[])[];
  /** Place 0 is the start of the program. */
  readonly places: readonly (readonly [
    file: number,
    line: number,
    column: number,
    excerpt: number,
    indent: number,
    width: number,
    within: number,
    /** The place of the call, if the function was inlined there. */
    inlinedAt?: number,
  ])[];
  readonly failures: readonly (readonly [place: number, messages: number, subject: number])[];
  /** Call instructions, in order. Each offset counts from the one before, the first from the module's start. */
  readonly calls: readonly (readonly [offset: number, place: number, callsFunction: 0 | 1])[];
}

const DAMAGED = "this WebAssembly module is truncated or damaged";

export function looksLikeWasm(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 0x61 && bytes[2] === 0x73 && bytes[3] === 0x6d;
}

export async function loadModule(bytes: Uint8Array): Promise<{ module: WebAssembly.Module; settings: Settings }> {
  if (!looksLikeWasm(bytes)) throw new ModuleError(bytes.length < 4 ? DAMAGED : "this is not a WebAssembly module");
  let module: WebAssembly.Module;
  let settings: Settings | undefined;
  try {
    module = new WebAssembly.Module(bytes as BufferSource);
  } catch {
    // A browser's main thread compiles only small modules synchronously.
    module = await WebAssembly.compile(bytes as BufferSource).catch(() => {
      throw new ModuleError(DAMAGED);
    });
  }
  const [section] = WebAssembly.Module.customSections(module, SETTINGS_SECTION);
  if (section === undefined) throw new ModuleError("this WebAssembly module was not built by dwasm, or is truncated");
  try {
    settings = JSON.parse(new TextDecoder().decode(section));
  } catch {
    throw new ModuleError(DAMAGED);
  }
  if (typeof settings?.version !== "number") throw new ModuleError(DAMAGED);
  if (settings.version > FORMAT_VERSION) {
    throw new ModuleError(`this module was built by a newer dwasm (format ${settings.version}); upgrade to run it`);
  }
  return { module, settings };
}

export async function readErrorTable(module: WebAssembly.Module): Promise<ErrorTable> {
  const compressed = new Blob(WebAssembly.Module.customSections(module, ERRORS_SECTION));
  try {
    return await new Response(compressed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
  } catch {
    throw new ModuleError(DAMAGED);
  }
}

export function frameAt(table: ErrorTable, place: number): Frame {
  const [file = 0, line = 1, column = 1, excerpt = 0, indent = 0, width = 1, within = 0] = table.places[place] ?? [];
  const text = (index: number): string => table.strings[index] ?? "";
  return { file: text(file), line, column, excerpt: text(excerpt), indent, width, within: text(within) };
}
