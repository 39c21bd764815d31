// The module's static data. Its objects have the layout of heap objects, and lie below the heap, where the
// collector leaves them alone.

import {
  BUFFER_DATA,
  CHARACTER_BYTES,
  CHARACTERS,
  EMPTY_STRING,
  INDEX_STEP,
  LAYOUT_RAW,
  LAYOUT_RECORD,
  LAYOUT_SHAPE,
  LAYOUT_STRING,
  LONGEST_SHORT,
  OVERRUN,
  RECORD_VALUES,
  SHAPE_NAMES,
  STORE_DATA,
  STRING_INLINE,
  TAG_BIG,
  TAG_BOOL,
  TAG_STRING,
  TAG_WIDE,
  VIEW_BYTES,
  WORD,
} from "../../runtime/heap/layout.js";
import { fits64 } from "../../runtime/host/bigints.js";
import { INLINE, includes } from "../analysis/types/ranges.js";
import type { Constant, Shape } from "../ir/nodes.js";
import { shapeKey } from "../ir/shapes.js";
import { getOrAdd } from "../support/maps.js";
import { BOXED_NONE, bitsOfReal, box, header, INT_BIAS } from "./boxes.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function bytesOf(values: readonly bigint[]): Uint8Array {
  return new Uint8Array(BigInt64Array.from(values).buffer);
}

/** The words of a big integer, as runtime/heap/big/objects.ts draws them. */
function signAndLimbs(big: bigint): bigint[] {
  const digits = (big < 0n ? -big : big).toString(16);
  const words = [big < 0n ? 1n : 0n];
  for (let end = digits.length; end > 0; end -= 16) words.push(BigInt(`0x${digits.slice(Math.max(end - 16, 0), end)}`));
  return words;
}

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

function fieldsOf(fields: readonly number[]): Uint8Array {
  return new Uint8Array(Int32Array.from(fields).buffer);
}

/** One segment for some pieces, which are in order of address. */
function merged(pieces: readonly Segment[]): Segment[] {
  const [first, last] = [pieces[0], pieces.at(-1)];
  if (first === undefined || last === undefined) return [];
  const all = new Uint8Array(last.address + last.bytes.length - first.address);
  for (const { address, bytes } of pieces) all.set(bytes, address - first.address);
  return [{ address: first.address, bytes: all }];
}

/**
 * Each string of one character has a fixed address in a table, by code point. Engines accept at most 100,000 data
 * segments, so beyond ASCII the characters in a block of this many code points share a segment.
 */
const CHARACTERS_IN_A_SEGMENT = 16;

export class Constants {
  /**
   * The entries of the table of one-character strings that the program has literals for, by code point. The empty
   * string has the key -1.
   */
  private readonly characters = new Map<number, Segment[]>();
  private readonly pieces: Segment[] = [];
  private readonly known = new Map<string, number>();
  end: number;

  constructor(readonly start: number) {
    this.end = start;
  }

  /** Adds some 32-bit fields, then some bytes. `fields` is given their address. */
  private add(fields: (address: number) => readonly number[], tail: Uint8Array = new Uint8Array()): number {
    const address = this.end;
    const head = fieldsOf(fields(address));
    this.pieces.push({ address, bytes: head }, { address: address + head.length, bytes: tail });
    this.end += Math.ceil((head.length + tail.length) / WORD) * WORD;
    return address;
  }

  /** Adds an object that holds only bytes, and no references. */
  private raw(bytes: Uint8Array): number {
    return this.add(() => [header(LAYOUT_RAW, STORE_DATA + bytes.length), bytes.length], bytes);
  }

  private character(bytes: Uint8Array): number {
    const codePoint = decoder.decode(bytes).codePointAt(0) ?? -1;
    const address = codePoint < 0 ? EMPTY_STRING : CHARACTERS + codePoint * CHARACTER_BYTES;
    const inline = address + STRING_INLINE;
    const fields = [header(LAYOUT_STRING, CHARACTER_BYTES), bytes.length, inline, Math.min(bytes.length, 1)];
    this.characters.set(codePoint, [
      { address, bytes: fieldsOf(fields) },
      { address: inline, bytes },
    ]);
    return address;
  }

  /**
   * A long string, as two objects: a buffer that holds the bytes, and a view that points into it. Unless the text is
   * ASCII, the buffer ends with room for an index from code points to offsets, which the runtime fills in on demand.
   * OVERRUN is padding before the index, as the runtime copies text in whole words.
   */
  private longString(bytes: Uint8Array, codePoints: number): number {
    const { length } = bytes;
    const entries = codePoints === length ? 0 : Math.floor(codePoints / INDEX_STEP) + 1;
    const content = new Uint8Array(length + (entries === 0 ? 0 : OVERRUN + 4 * entries));
    content.set(bytes);
    const size = BUFFER_DATA + content.length;
    const buffer = this.add(() => [header(LAYOUT_RAW, size), length, length, Math.min(entries, 1)], content);
    return this.add(() => [header(LAYOUT_STRING, VIEW_BYTES), length, buffer + BUFFER_DATA, codePoints, buffer, 0]);
  }

  string(text: string): number {
    return getOrAdd(this.known, `string ${text}`, () => {
      const bytes = encoder.encode(text);
      const codePoints = bytes.filter((byte) => (byte & 0xc0) !== 0x80).length;
      if (codePoints <= 1) return this.character(bytes);
      if (bytes.length > LONGEST_SHORT) return this.longString(bytes, codePoints);
      const size = STRING_INLINE + bytes.length;
      return this.add(
        (address) => [header(LAYOUT_STRING, size), bytes.length, address + STRING_INLINE, codePoints],
        bytes,
      );
    });
  }

  /** The address of a tuple's shape: the object with its type code and its element names. */
  shape(shape: Shape): number {
    return getOrAdd(this.known, `shape ${shapeKey(shape)}`, () => {
      const names = shape.names.map((name) => (name === "" ? 0 : this.string(name)));
      return this.add(() => [header(LAYOUT_SHAPE, SHAPE_NAMES + 4 * names.length), shape.typeCode].concat(names));
    });
  }

  /** The static descriptor that all the closures of one function point to. `name` is the address of a string. */
  functionDescriptor(tableIndex: number, arity: number, name: number): number {
    return this.add(() => [tableIndex, arity, name]);
  }

  /** A tuple or closure with no values in it. */
  emptyRecord(descriptor: number): number {
    return getOrAdd(this.known, `record ${descriptor}`, () =>
      this.add(() => [header(LAYOUT_RECORD, RECORD_VALUES), descriptor]),
    );
  }

  /** Boxed values side by side, to be copied into a new array. */
  values(constants: readonly Constant[]): number {
    return this.add(() => [], bytesOf(constants.map((constant) => this.boxed(constant))));
  }

  boxed(value: Constant): bigint {
    if (value === null) return BOXED_NONE;
    if (typeof value === "boolean") return box(TAG_BOOL, Number(value));
    if (typeof value === "number") return bitsOfReal(value);
    if (typeof value === "string") return box(TAG_STRING, this.string(value));
    if (includes(INLINE, value)) return value + INT_BIAS;
    // Too large for a box, so it points to an object: a "wide" integer of up to 64 bits, or a "big" one of any size.
    const make = (): number => this.raw(bytesOf(fits64(value) ? [value] : signAndLimbs(value)));
    return box(fits64(value) ? TAG_WIDE : TAG_BIG, getOrAdd(this.known, `integer ${value}`, make));
  }

  /** What the module's data segments hold. */
  segments(): Segment[] {
    const groups = new Map<number, Segment[]>();
    for (const [codePoint, pieces] of [...this.characters].sort(([a], [b]) => a - b)) {
      const group = codePoint < 0x80 ? codePoint : codePoint - (codePoint % CHARACTERS_IN_A_SEGMENT);
      getOrAdd(groups, group, () => []).push(...pieces);
    }
    return [...groups.values(), this.pieces].flatMap(merged);
  }
}
