// Reads the protocol's messages from a stream. The library's own reader loses its place for good after one bad
// header; this one goes on from the next `Content-Length`, and answers what it could not read with an error.

import type { Readable } from "node:stream";
import {
  AbstractMessageReader,
  type DataCallback,
  Disposable,
  ErrorCodes,
  type Message,
  type MessageWriter,
  type ResponseMessage,
} from "vscode-languageserver/node";

const HEADER = /content-length: *(\d{1,9}) *\r?\n(?:[\w-]+:.*\r?\n)*\r?\n/i;
/** A header is searched for in this many bytes at a time, and is assumed to be less than half as long. */
const WINDOW = 2048;

function isMessage(value: unknown): value is Message {
  if (typeof value !== "object" || value === null) return false;
  return "method" in value ? typeof value.method === "string" : "result" in value || "error" in value;
}

export class ForgivingReader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private length = 0;
  /** Set when a header has been read and its body has not. */
  private bodyLength: number | undefined;

  constructor(
    private readonly input: Readable,
    private readonly writer: MessageWriter,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const onData = (chunk: Buffer): void => {
      this.chunks.push(chunk);
      this.length += chunk.length;
      if (this.length < (this.bodyLength ?? 0)) return;
      const rest = this.takeMessages(Buffer.concat(this.chunks), deliver);
      this.chunks = [rest];
      this.length = rest.length;
    };
    this.input.on("data", onData);
    return Disposable.create(() => this.input.off("data", onData));
  }

  /** Gives the bytes that are left over. */
  private takeMessages(bytes: Buffer, deliver: DataCallback): Buffer {
    let rest = bytes;
    for (;;) {
      if (this.bodyLength !== undefined) {
        if (rest.length < this.bodyLength) return rest;
        this.parse(rest.toString("utf8", 0, this.bodyLength), deliver);
        rest = rest.subarray(this.bodyLength);
      }
      const header = HEADER.exec(rest.toString("latin1", 0, WINDOW));
      this.bodyLength = header ? Number(header[1]) : undefined;
      if (header === null && rest.length <= WINDOW) return rest;
      rest = rest.subarray(header ? header.index + header[0].length : WINDOW / 2);
    }
  }

  private parse(body: string, deliver: DataCallback): void {
    let value: unknown;
    try {
      value = JSON.parse(body);
    } catch {
      this.refuse(ErrorCodes.ParseError, "the message is not JSON");
      return;
    }
    if (!isMessage(value)) {
      const { id } = Object(value);
      this.refuse(
        ErrorCodes.InvalidRequest,
        "the message has no method",
        ["number", "string"].includes(typeof id) ? id : null,
      );
      return;
    }
    try {
      deliver(value);
    } catch (error) {
      // The library reads a cancellation's parameters as it arrives, without checking them.
      this.fireError(error);
    }
  }

  private refuse(code: number, message: string, id: ResponseMessage["id"] = null): void {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    this.writer.write(response).catch((error) => this.fireError(error));
  }
}
