// Just enough of the binary format to read and edit a module that Binaryen has finished.

export const HEADER_BYTES = 8;
export const CUSTOM_SECTION = 0;
export const IMPORT_SECTION = 2;
export const CODE_SECTION = 10;

export class Reader {
  offset = 0;

  constructor(private readonly bytes: Uint8Array = new Uint8Array()) {}

  get atEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.offset++] ?? 0;
  }

  /** An unsigned LEB128. A signed or longer one is skipped properly, but its value is wrong. */
  number(): number {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = this.byte();
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }

  /** A length, and that many bytes. */
  sized(): Uint8Array {
    const length = this.number();
    this.offset += length;
    return this.bytes.subarray(this.offset - length, this.offset);
  }

  name(): string {
    return new TextDecoder().decode(this.sized());
  }

  list<Item>(item: (index: number) => Item): Item[] {
    return Array.from({ length: this.number() }, (_, index) => item(index));
  }
}

export interface Section {
  readonly id: number;
  readonly whole: Uint8Array;
  readonly content: Uint8Array;
}

/** A module's sections and the name section's subsections are both an id, a length and the content. */
export function splitSections(bytes: Uint8Array): Section[] {
  const reader = new Reader(bytes);
  const sections: Section[] = [];
  while (!reader.atEnd) {
    const start = reader.offset;
    const [id, content] = [reader.byte(), reader.sized()];
    sections.push({ id, content, whole: bytes.subarray(start, reader.offset) });
  }
  return sections;
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    all.set(part, offset);
    offset += part.length;
  }
  return all;
}

export function encodeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encodeNumber(value >>> 7)];
}

/** The bytes after their length. */
export function sized(bytes: Uint8Array): Uint8Array {
  return concatenate([Uint8Array.from(encodeNumber(bytes.length)), bytes]);
}

export function customSection(name: string, content: Uint8Array): Uint8Array {
  return concatenate([
    Uint8Array.of(CUSTOM_SECTION),
    sized(concatenate([sized(new TextEncoder().encode(name)), content])),
  ]);
}
