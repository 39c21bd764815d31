// What a module that was built for a profile says of itself: what each of its counts means in the source.
//
// The counts are 64-bit sums in the module's memory. Each place has a row of accounts, and the counters follow.
//
//   | row of place 0 | row of place 1 | … | counter 0 | counter 1 | … |

import { ACCOUNT_BYTES, ROW_BYTES } from "../../runtime/heap/accounts.js";
import { CUSTOM_SECTION, concatenate, customSection, HEADER_BYTES, Reader, splitSections } from "../wasm/binary.js";

export interface SourceLine {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** Ready to display: without its indentation, and cut if it is long. */
  readonly text: string;
}

export interface MappedFunction {
  readonly name: string;
  readonly file: string;
  /** Where it starts; 0 for the top level. */
  readonly line: number;
}

/** The part of a line that is in one function. The top level also has a place with no line, for its setting up. */
export interface MappedPlace {
  readonly function: number;
  readonly line?: number | undefined;
}

/** Something whose runs are counted: a statement, a turn of a loop, or a call of the place's function. */
export interface Mark {
  readonly place: number;
  readonly isCall: boolean;
}

/** Counts the runs of a stretch of compiled code. */
export interface Counter {
  /** The marks that each run passes. */
  readonly marks: number[];
  /** What each run costs. */
  readonly costs: [place: number, cause: number, cost: number][];
}

export interface ProfileMap {
  readonly lines: readonly SourceLine[];
  readonly functions: readonly MappedFunction[];
  readonly places: readonly MappedPlace[];
  readonly marks: readonly Mark[];
  readonly counters: readonly Counter[];
  /** The name of each account in a row. */
  readonly causes: readonly string[];
}

const SECTION = "dwasm.profile";

export function offsetOfAccount(place: number, cause: number): number {
  return place * ROW_BYTES + cause * ACCOUNT_BYTES;
}

export function offsetOfCounter({ places }: Pick<ProfileMap, "places">, counter: number): number {
  return places.length * ROW_BYTES + counter * ACCOUNT_BYTES;
}

export function countsBytes(map: ProfileMap): number {
  return offsetOfCounter(map, map.counters.length);
}

/** The module with its map in a section. That goes before the settings, which are always last. */
export function withMap(wasm: Uint8Array, map: ProfileMap): Uint8Array {
  const at = wasm.length - (splitSections(wasm.subarray(HEADER_BYTES)).at(-1)?.whole.length ?? 0);
  const section = customSection(SECTION, new TextEncoder().encode(JSON.stringify(map)));
  return concatenate([wasm.subarray(0, at), section, wasm.subarray(at)]);
}

export function mapIn(wasm: Uint8Array): ProfileMap {
  for (const { id, content } of splitSections(wasm.subarray(HEADER_BYTES))) {
    const reader = new Reader(content);
    if (id === CUSTOM_SECTION && reader.name() === SECTION)
      return JSON.parse(new TextDecoder().decode(content.subarray(reader.offset)));
  }
  throw new TypeError("this module was not built for a profile");
}
