// Reads the protocol's messages from a stream. Unlike the library's own reader, it goes on after a bad header, and
// answers what it could not read with an error.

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
import { Framing } from "../support/framing.js";

function isMessage(value: unknown): value is Message {
  if (typeof value !== "object" || value === null) return false;
  return "method" in value ? typeof value.method === "string" : "result" in value || "error" in value;
}

export class ForgivingReader extends AbstractMessageReader {
  private readonly framing = new Framing();

  constructor(
    private readonly input: Readable,
    private readonly writer: MessageWriter,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const onData = (chunk: Buffer): void => {
      for (const body of this.framing.add(chunk)) this.parse(body, deliver);
    };
    this.input.on("data", onData);
    return Disposable.create(() => this.input.off("data", onData));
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
