// Text on its way into and out of a module's memory.

export class ModuleMemory {
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private offered = new Uint8Array();
  private cachedView = new DataView<ArrayBufferLike>(new ArrayBuffer(0));
  private cachedBytes = new Uint8Array(this.cachedView.buffer);

  constructor(private readonly memory: () => WebAssembly.Memory) {}

  bytes(): Uint8Array {
    // Growing memory detaches the old buffer, whose length then reads as 0.
    if (this.cachedBytes.length === 0) {
      this.cachedView = new DataView(this.memory().buffer);
      this.cachedBytes = new Uint8Array(this.cachedView.buffer);
    }
    return this.cachedBytes;
  }

  view(): DataView {
    this.bytes();
    return this.cachedView;
  }

  textAt(address: number, length: number): string {
    return this.decoder.decode(this.bytes().subarray(address >>> 0, (address >>> 0) + length));
  }

  /** The integer whose hexadecimal digits are there. */
  bigIntAt(address: number, length: number): bigint {
    const hex = this.textAt(address, length);
    return hex[0] === "-" ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);
  }

  /** Keeps a text for the module to `take`, and gives the number of bytes that it must make room for. */
  offer(text: string): number {
    this.offered = this.encoder.encode(text);
    return this.offered.length;
  }

  take(address: number): void {
    this.bytes().set(this.offered, address >>> 0);
  }
}
