// The module's static data. Its objects have the layout of heap objects, and lie below the heap, where the
// collector leaves them alone.

import {
  LAYOUT_RAW,
  LAYOUT_RECORD,
  LAYOUT_STRING,
  RECORD_VALUES,
  SHAPE_NAMES,
  STORE_DATA,
  STRING_INLINE,
  TAG_BIG,
  TAG_BOOL,
  TAG_STRING,
  TAG_WIDE,
  WORD,
} from "../../runtime/heap/layout.js";
import { fits64 } from "../../runtime/host/bigints.js";
import { INLINE, includes } from "../analysis/ranges.js";
import type { Constant, Shape } from "../ir/nodes.js";
import { shapeKey } from "../ir/walk.js";
import { getOrAdd } from "../source/maps.js";
import { BOXED_NONE, bitsOfReal, box, header, INT_BIAS } from "./boxes.js";

const encoder = new TextEncoder();

function bytesOf(values: readonly bigint[]): Uint8Array {
  return new Uint8Array(BigInt64Array.from(values).buffer);
}

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export class Constants {
  private readonly pieces: Segment[] = [];
  private readonly known = new Map<string, number>();
  end: number;

  constructor(readonly start: number) {
    this.end = start;
  }

  /** Adds some 32-bit fields, then some bytes. `fields` is given their address. */
  private add(fields: (address: number) => readonly number[], tail: Uint8Array = new Uint8Array()): number {
    const address = this.end;
    const head = new Uint8Array(Int32Array.from(fields(address)).buffer);
    this.pieces.push({ address, bytes: head }, { address: address + head.length, bytes: tail });
    this.end += Math.ceil((head.length + tail.length) / WORD) * WORD;
    return address;
  }

  private raw(bytes: Uint8Array): number {
    return this.add(() => [header(LAYOUT_RAW, STORE_DATA + bytes.length), bytes.length], bytes);
  }

  string(text: string): number {
    return getOrAdd(this.known, `string ${text}`, () => {
      const bytes = encoder.encode(text);
      const codePoints = bytes.filter((byte) => (byte & 0xc0) !== 0x80).length;
      const size = STRING_INLINE + bytes.length;
      return this.add(
        (address) => [header(LAYOUT_STRING, size), bytes.length, address + STRING_INLINE, codePoints],
        bytes,
      );
    });
  }

  shape(shape: Shape): number {
    return getOrAdd(this.known, `shape ${shapeKey(shape)}`, () => {
      const names = shape.names.map((name) => (name === "" ? 0 : this.string(name)));
      return this.add(() => [header(LAYOUT_RAW, SHAPE_NAMES + 4 * names.length), shape.typeCode].concat(names));
    });
  }

  code(tableIndex: number, arity: number, name: number): number {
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
    const make = (): number => this.raw(fits64(value) ? bytesOf([value]) : encoder.encode(value.toString(16)));
    return box(fits64(value) ? TAG_WIDE : TAG_BIG, getOrAdd(this.known, `integer ${value}`, make));
  }

  /** What the module's data segments hold. */
  segments(): Segment[] {
    return this.end > this.start ? [{ address: this.start, bytes: this.bytes() }] : [];
  }

  bytes(): Uint8Array {
    const all = new Uint8Array(this.end - this.start);
    for (const { address, bytes } of this.pieces) all.set(bytes, address - this.start);
    return all;
  }
}
