// Finishes Binaryen's binary: its source map becomes the module's own table of calls, branch hints are
// added, and the names that only the text form needs are dropped.

import { zlibSync } from "fflate";
import { ERRORS_SECTION, SETTINGS_SECTION, type Settings } from "../../runtime/host/metadata.js";
import {
  CODE_SECTION,
  CUSTOM_SECTION,
  concatenate,
  customSection,
  HEADER_BYTES,
  Reader,
  type Section,
  splitSections,
} from "./binary.js";
import { branchHints } from "./branch-hints.js";
import type { ErrorTableBuilder } from "./error-table.js";

const FUNCTION_NAMES = 1;
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function decodeSegment(segment: string): number[] {
  const numbers: number[] = [];
  let value = 0;
  let shift = 0;
  for (const character of segment) {
    const digit = BASE64.indexOf(character);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit & 32) continue;
    numbers.push(value & 1 ? -(value >>> 1) : value >>> 1);
    value = shift = 0;
  }
  return numbers;
}

const CALL_OPCODES = [0x10, 0x11];

/** Each marked call was given its mark, plus one, as its line in the source map. */
function markedCalls(binary: Uint8Array, sourceMap: string): { offset: number; mark: number }[] {
  const { mappings }: { mappings: string } = JSON.parse(sourceMap);
  const calls: { offset: number; mark: number }[] = [];
  let offset = 0;
  let mark = 0;
  for (const segment of mappings.split(",")) {
    const [distance = 0, , lines] = decodeSegment(segment);
    offset += distance;
    mark += lines ?? 0;
    if (lines !== undefined && CALL_OPCODES.includes(binary[offset] ?? 0)) calls.push({ offset, mark });
  }
  return calls;
}

function functionNames(sections: readonly Section[]): Section | undefined {
  for (const { id, content } of sections) {
    const reader = new Reader(content);
    if (id !== CUSTOM_SECTION || reader.name() !== "name") continue;
    return splitSections(content.subarray(reader.offset)).find((part) => part.id === FUNCTION_NAMES);
  }
  return undefined;
}

export function finishBinary(
  binary: Uint8Array,
  sourceMap: string,
  settings: Settings,
  errors: ErrorTableBuilder,
): Uint8Array {
  const sections = splitSections(binary.subarray(HEADER_BYTES));
  const names = functionNames(sections);
  const hints = branchHints(sections, names);
  // Binaryen writes its custom sections after the code, so only the hints move it.
  const calls = markedCalls(binary, sourceMap).flatMap(({ offset, mark }) => {
    const marked = errors.markOnLine(mark + 1);
    return marked ? [{ ...marked, offset: offset + hints.length }] : [];
  });
  const json = (value: object): Uint8Array => new TextEncoder().encode(JSON.stringify(value));
  return concatenate([
    binary.subarray(0, HEADER_BYTES),
    ...sections.flatMap(({ id, whole }) =>
      id === CUSTOM_SECTION ? [] : id === CODE_SECTION ? [hints, whole] : [whole],
    ),
    ...(names ? [customSection("name", names.whole)] : []),
    customSection(ERRORS_SECTION, zlibSync(json(errors.finish(calls)), { level: 9 })),
    // Last, so that a file cut short between two sections is not taken for a whole one.
    customSection(SETTINGS_SECTION, json(settings)),
  ]);
}
