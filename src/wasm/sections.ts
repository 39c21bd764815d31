// Edits a finished binary: Binaryen's source map becomes the module's own table of calls, and the names
// that only its text form needs are dropped.

import { zlibSync } from "fflate";
import { ERRORS_SECTION, type ErrorTable, SETTINGS_SECTION, type Settings } from "../../runtime/host/metadata.js";

const HEADER_BYTES = 8;
const CUSTOM = 0;
const FUNCTION_NAMES = 1;
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const encoder = new TextEncoder();

interface Section {
  readonly id: number;
  readonly whole: Uint8Array;
  readonly content: Uint8Array;
}

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    all.set(part, offset);
    offset += part.length;
  }
  return all;
}

function withLength(content: Uint8Array): Uint8Array {
  const digits: number[] = [];
  let rest = content.length;
  for (; rest >= 0x80; rest >>>= 7) digits.push((rest & 0x7f) | 0x80);
  return concatenate([Uint8Array.from([...digits, rest]), content]);
}

/** A module's sections and the name section's subsections are both an id, a length and the content. */
function split(bytes: Uint8Array): Section[] {
  const sections: Section[] = [];
  for (let start = 0; start < bytes.length; ) {
    let offset = start + 1;
    let length = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = bytes[offset++] ?? 0;
      length |= (byte & 0x7f) << shift;
    }
    const end = offset + length;
    sections.push({ id: bytes[start] ?? 0, whole: bytes.subarray(start, end), content: bytes.subarray(offset, end) });
    start = end;
  }
  return sections;
}

function customSection(name: string, content: Uint8Array): Uint8Array {
  return concatenate([Uint8Array.of(CUSTOM), withLength(concatenate([withLength(encoder.encode(name)), content]))]);
}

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
export function markedCalls(binary: Uint8Array, sourceMap: string): { offset: number; mark: number }[] {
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

/** The code stays at its offsets, as Binaryen writes custom sections last. */
export function withMetadata(binary: Uint8Array, settings: Settings, errors: ErrorTable): Uint8Array {
  const sections = split(binary.subarray(HEADER_BYTES));
  const prefix = withLength(encoder.encode("name"));
  const names = sections.find(
    ({ id, content }) => id === CUSTOM && prefix.every((byte, index) => content[index] === byte),
  );
  const functionNames = names && split(names.content.subarray(prefix.length)).find(({ id }) => id === FUNCTION_NAMES);
  return concatenate([
    binary.subarray(0, HEADER_BYTES),
    ...sections.filter(({ id }) => id !== CUSTOM).map(({ whole }) => whole),
    ...(functionNames ? [customSection("name", functionNames.whole)] : []),
    customSection(ERRORS_SECTION, zlibSync(encoder.encode(JSON.stringify(errors)), { level: 9 })),
    // Last, so that a file cut short between two sections is not taken for a whole one.
    customSection(SETTINGS_SECTION, encoder.encode(JSON.stringify(settings))),
  ]);
}
