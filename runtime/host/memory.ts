// Text on its way into and out of a module's memory.

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class ModuleMemory {
  readonly #memory: () => WebAssembly.Memory;
  #bytes = new Uint8Array<ArrayBufferLike>(new ArrayBuffer(0));
  #view!: DataView;
  #offered!: Uint8Array;

  constructor(memory: () => WebAssembly.Memory) {
    this.#memory = memory;
  }

  bytes(): Uint8Array {
    // Growing memory detaches the old buffer, whose length then reads as 0.
    if (this.#bytes.length === 0) {
      const { buffer } = this.#memory();
      this.#view = new DataView(buffer);
      this.#bytes = new Uint8Array(buffer);
    }
    return this.#bytes;
  }

  view(): DataView {
    this.bytes();
    return this.#view;
  }

  textAt(address: number, length: number): string {
    return decoder.decode(this.bytes().subarray(address >>> 0, (address >>> 0) + length));
  }

  /** The integer whose hexadecimal digits are there. */
  bigIntAt(address: number, length: number): bigint {
    const hex = this.textAt(address, length);
    return hex[0] === "-" ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);
  }

  /** Keeps a text for the module to `take`, and gives the number of bytes that it must make room for. */
  offer(text: string): number {
    this.#offered = encoder.encode(text);
    return this.#offered.length;
  }

  take(address: number): void {
    this.bytes().set(this.#offered, address >>> 0);
  }
}
