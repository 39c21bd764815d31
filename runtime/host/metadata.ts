// The two custom sections of a built module; docs/module-format.md describes them for other hosts.

import { ModuleError, type TraceEntry } from "./errors.js";
import type { Message } from "./messages.js";
import type { RealStyle } from "./reals.js";

/**
 * The version of the interface between a module and its host. A host runs modules of its own and all earlier versions.
 */
export const FORMAT_VERSION = 2;
export const SETTINGS_SECTION = "dwasm";
export const ERRORS_SECTION = "dwasm.errors";

/** For a program that has `//dwasm:import` or `//dwasm:export`. */
export interface BoundarySettings {
  readonly imports: readonly string[];
  readonly exports: readonly string[];
  /** The program's names of elements, and the lists of keys that its tuples have, as JSON, each with its address. */
  readonly known: readonly (readonly [json: string, reference: number])[];
}

/** What a host must know to run a module. It is the JSON in the section SETTINGS_SECTION. */
export interface Settings {
  readonly version: number;
  readonly reals?: RealStyle | undefined;
  readonly unbounded?: boolean | undefined;
  readonly boundary?: BoundarySettings | undefined;
  readonly target?: "wasi" | undefined;
  /**
   * An engine without stack traces cannot say which call overflowed the stack. So each call that may recurse has a
   * "stamp": instructions that store its source position in the global `caller`. Other engines should not pay for that,
   * so a module comes with its stamps blanked out. `code` is what to write back at each offset in `at`.
   */
  readonly stamps?: { readonly code: readonly number[]; readonly at: readonly number[] } | undefined;
}

/**
 * What a place has as `within` if it is inside a predeclared function: one that the language provides, such as `pow`.
 * `call` is for a function that was called by name, and `value` for one that was used as a value.
 */
export const WITHIN_PREDECLARED = { call: -1, value: -2 } as const;

/** Stored compressed, and read only when a program fails. The numbers are indices into the lists. */
export interface ErrorTable {
  readonly types: readonly string[];
  readonly strings: readonly string[];
  readonly messages: readonly (readonly Message[])[];
  /** The source positions that errors can have. Place 0 is the start of the program. */
  readonly places: readonly (readonly [
    file: number,
    line: number,
    column: number,
    excerpt: number,
    indent: number,
    width: number,
    /** The name of the function that the place is in, or one of WITHIN_PREDECLARED. */
    within: number,
    /** The place of the call, if the function was inlined there. */
    inlinedAt?: number,
  ])[];
  /** `subject` is the string that a message calls the thing at fault: an operator, a function, an element. */
  readonly failures: readonly (readonly [place: number, messages: number, subject: number])[];
  /**
   * Call instructions, in order. Each offset counts from the one before, the first from the module's start.
   * `callsFunction` is 1 for a call of one of the program's functions, and 0 for a call into the runtime, which only
   * modules of format 1 list.
   */
  readonly calls: readonly (readonly [offset: number, place: number, callsFunction: 0 | 1])[];
}

export const DAMAGED = "this WebAssembly module is truncated or damaged";

export function looksLikeWasm(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 0x61 && bytes[2] === 0x73 && bytes[3] === 0x6d;
}

export async function readErrorTable(module: WebAssembly.Module): Promise<ErrorTable> {
  const compressed = new Blob(WebAssembly.Module.customSections(module, ERRORS_SECTION));
  try {
    return await new Response(compressed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
  } catch {
    throw new ModuleError(DAMAGED);
  }
}

export function traceEntryAt(table: ErrorTable, place: number): TraceEntry {
  const [file = 0, line = 1, column = 1, excerpt = 0, indent = 0, width = 1, within = 0] = table.places[place] ?? [];
  const text = (index: number): string => table.strings[index] ?? "";
  const predeclared = within >= 0 ? undefined : within === WITHIN_PREDECLARED.call ? "call" : "value";
  const entry = { file: text(file), line, column, excerpt: text(excerpt), indent, width, within: text(within) };
  return predeclared ? { ...entry, predeclared } : entry;
}

/** A place, then the calls that were inlined around it. Each comes earlier in the table. */
export function withInlinedCalls(table: ErrorTable, place: number): number[] {
  const call = table.places[place]?.[7] ?? place;
  return call < place ? [place, ...withInlinedCalls(table, call)] : [place];
}
