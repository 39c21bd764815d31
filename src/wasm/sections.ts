// Finishes Binaryen's binary, and adds branch hints. Binaryen's source map gives the offset of each mark, an expression
// that the emitter tied to a place in the source. From those come the table of calls, for stack traces, and the real
// source map. Code is only ever patched in place, so that no offset changes but by the hints' size.
//
// The last section has the module's "settings": JSON that tells a host how to run it (runtime/host/metadata.ts). That
// includes any code which the host must patch in.

import { zlibSync } from "fflate";
import { ERRORS_SECTION, SETTINGS_SECTION, type Settings } from "../../runtime/host/metadata.js";
import { toBase64 } from "../support/base64.js";
import {
  CODE_SECTION,
  CUSTOM_SECTION,
  concatenate,
  customSection,
  encodeNumber,
  HEADER_BYTES,
  Reader,
  type Section,
  sized,
  splitSections,
} from "./binary.js";
import { branchHints } from "./branch-hints.js";
import type { ErrorTableBuilder } from "./error-table.js";
import {
  CALL,
  CALL_INDIRECT,
  CONTROL_OPCODES,
  DROP,
  functionBodies,
  GLOBAL_SET,
  NOP,
  type WasmInstruction,
} from "./instructions.js";
import { RUNTIME_PREFIX } from "./linker.js";
import { marksByOffset, sourceMapOf } from "./source-map.js";

export interface FinishedBinary {
  readonly wasm: Uint8Array;
  readonly sourceMap?: string;
}

// Parts of the name section.
const FUNCTION_NAMES = 1;
const LOCAL_NAMES = 2;
const GLOBAL_NAMES = 7;

/** The opcodes that are needed to find branch hints, to patch the code and to list the calls. */
const HINTED_OR_PATCHED = new Set([...CONTROL_OPCODES, GLOBAL_SET]);

const encoder = new TextEncoder();

function nameParts(sections: readonly Section[]): Section[] {
  for (const { id, content } of sections) {
    const reader = new Reader(content);
    if (id === CUSTOM_SECTION && reader.name() === "name") return splitSections(content.subarray(reader.offset));
  }
  return [];
}

function namesIn(parts: readonly Section[], wanted: number): Map<number, string> {
  const reader = new Reader(parts.find(({ id }) => id === wanted)?.content);
  return new Map(reader.list(() => [reader.number(), reader.name()] as const));
}

/** The part of the name section for the program's functions. The runtime's names would be a tenth of a small module. */
function ownFunctionNames(names: ReadonlyMap<number, string>): Uint8Array {
  const own = [...names].filter(([, name]) => !name.startsWith(RUNTIME_PREFIX));
  const entries = own.flatMap(([index, name]) => [Uint8Array.from(encodeNumber(index)), sized(encoder.encode(name))]);
  const content = concatenate([Uint8Array.from(encodeNumber(own.length)), ...entries]);
  return concatenate([Uint8Array.of(FUNCTION_NAMES), sized(content)]);
}

/** The instructions that have this opcode, and the runtime's function or global of this name as their operand. */
function usesOf(
  code: readonly WasmInstruction[],
  wanted: number,
  name: string,
  names: Map<number, string>,
): WasmInstruction[] {
  return code.filter(({ opcode, operand }) => opcode === wanted && names.get(operand) === RUNTIME_PREFIX + name);
}

/**
 * A stamp is a `global.set` of the runtime's global `caller`, which records the place of a call. Only an engine without
 * stack traces needs that, so each stamp is overwritten with a `drop`. The result tells the host which bytes to write
 * back, and where, on such an engine.
 */
function blankStamps(binary: Uint8Array, stamps: readonly WasmInstruction[], shift: number): Settings["stamps"] {
  const [first] = stamps;
  if (first === undefined) return undefined;
  const code = [...binary.subarray(first.offset, first.end)];
  for (const { offset, end } of stamps) binary.fill(NOP, offset, end).set([DROP], offset);
  return { code, at: stamps.map(({ offset }) => offset + shift) };
}

function sourceMapSection(map: string, url: string | true): Uint8Array {
  const text = url === true ? `data:application/json;base64,${toBase64(encoder.encode(map))}` : url;
  return customSection("sourceMappingURL", sized(encoder.encode(text)));
}

interface Finishing {
  /** The URL of the source map, or true to embed the map in the module, or false for no map. */
  readonly mapUrl: string | boolean;
  /** Gives what the map calls a source file. */
  readonly urlOf: (file: string) => string;
  /** Whether to compress the table of errors. If not, it still has zlib's format, but its full size. */
  readonly compresses: boolean;
}

export function finishBinary(
  { binary, sourceMap: binaryenMap }: { binary: Uint8Array; sourceMap: string | null },
  settings: Settings,
  errors: ErrorTableBuilder,
  { mapUrl, urlOf, compresses }: Finishing,
): FinishedBinary {
  const sections = splitSections(binary.subarray(HEADER_BYTES));
  // Most instructions matter only to a source map.
  const bodies = functionBodies(binary, sections, mapUrl === false ? HINTED_OR_PATCHED : undefined);
  const code = bodies.flatMap(({ instructions }) => instructions);
  const names = nameParts(sections);
  const functionNames = namesIn(names, FUNCTION_NAMES);
  const hints = branchHints(bodies, functionNames);
  // Binaryen writes its custom sections after the code, so only the hints move it.
  const shift = hints.length;

  // `unlikely` is an empty function whose calls only mark slow paths. The hints have been found, so the calls can go.
  for (const { offset, end } of usesOf(code, CALL, "unlikely", functionNames)) binary.fill(NOP, offset, end);
  const stamps =
    settings.target === "wasi"
      ? undefined
      : blankStamps(binary, usesOf(code, GLOBAL_SET, "caller", namesIn(names, GLOBAL_NAMES)), shift);

  const marks = marksByOffset(binaryenMap ?? "{}", errors);
  const calls = code.flatMap(({ opcode, offset }) => {
    const mark = opcode === CALL || opcode === CALL_INDIRECT ? marks.get(offset) : undefined;
    return mark?.callsFunction ? [{ ...mark, offset: offset + shift }] : [];
  });
  const sourceMap = mapUrl === false ? undefined : sourceMapOf(bodies, marks, shift, urlOf);
  const keptNames = sourceMap
    ? names.filter(({ id }) => [FUNCTION_NAMES, LOCAL_NAMES, GLOBAL_NAMES].includes(id)).map(({ whole }) => whole)
    : [ownFunctionNames(functionNames)];

  const json = (value: object): Uint8Array => encoder.encode(JSON.stringify(value));
  const wasm = concatenate([
    binary.subarray(0, HEADER_BYTES),
    ...sections.flatMap(({ id, whole }) =>
      id === CUSTOM_SECTION ? [] : id === CODE_SECTION ? [hints, whole] : [whole],
    ),
    customSection("name", concatenate(keptNames)),
    ...(sourceMap && mapUrl ? [sourceMapSection(sourceMap, mapUrl)] : []),
    customSection(ERRORS_SECTION, zlibSync(json(errors.finish(calls)), { level: compresses ? 9 : 0 })),
    // Last, so that a file cut short between two sections is not taken for a whole one.
    customSection(SETTINGS_SECTION, json({ ...settings, stamps })),
  ]);
  return { wasm, ...(sourceMap && { sourceMap }) };
}
