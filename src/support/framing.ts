// Cuts a stream of bytes into the messages of the protocols that editors speak, each a `Content-Length` header and a
// body. The protocols' libraries lose their place for good after one bad header; this goes on from the next good one.

const HEADER = /content-length: *(\d{1,9}) *\r?\n(?:[\w-]+:.*\r?\n)*\r?\n/i;
/** A header is searched for in this many bytes at a time, and is assumed to be less than half as long. */
const WINDOW = 2048;

export class Framing {
  private chunks: Uint8Array[] = [];
  private length = 0;
  /** Set when a header has been read and its body has not. */
  private bodyLength: number | undefined;

  /** Gives the bodies of the messages that this chunk completes. */
  add(chunk: Uint8Array): string[] {
    this.chunks.push(chunk);
    this.length += chunk.length;
    if (this.length < (this.bodyLength ?? 0)) return [];
    const bodies: string[] = [];
    const rest = this.takeBodies(this.joined(), bodies);
    this.chunks = [rest];
    this.length = rest.length;
    return bodies;
  }

  private joined(): Uint8Array {
    const bytes = new Uint8Array(this.length);
    let offset = 0;
    for (const chunk of this.chunks) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    }
    return bytes;
  }

  /** Gives the bytes that are left over. */
  private takeBodies(bytes: Uint8Array, bodies: string[]): Uint8Array {
    let rest = bytes;
    for (;;) {
      if (this.bodyLength !== undefined) {
        if (rest.length < this.bodyLength) return rest;
        bodies.push(new TextDecoder().decode(rest.subarray(0, this.bodyLength)));
        rest = rest.subarray(this.bodyLength);
      }
      const header = HEADER.exec(String.fromCharCode(...rest.subarray(0, WINDOW)));
      this.bodyLength = header ? Number(header[1]) : undefined;
      if (header === null && rest.length <= WINDOW) return rest;
      rest = rest.subarray(header ? header.index + header[0].length : WINDOW / 2);
    }
  }
}
