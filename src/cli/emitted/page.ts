// The script inside what `--emit html` writes: the host, and the worker that runs the program.
// src/driver/standalone.ts has the page around it.

import { RuntimeError } from "../../../runtime/host/errors.js";
import { PacedOutput } from "../../../runtime/host/pacing.js";
import { execute } from "../../../runtime/host/run.js";

export * from "../../../runtime/host/index.js";

async function runForPage(wasm: Uint8Array, typed: string, port: MessagePort): Promise<void> {
  const pieces = [typed];
  const input = (): string | undefined => {
    port.postMessage({ reads: true });
    return pieces.pop();
  };
  const { write } = new PacedOutput((text) => port.postMessage(text));
  try {
    await execute(wasm, { input, write, unbuffered: true });
    port.postMessage({ error: "" });
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    port.postMessage({ error: error instanceof RuntimeError ? error.format() : reason });
  }
}

/** The page sends a port. The program's input comes through that, and its output and its end go back the same way. */
export function serve(wasm: Uint8Array): void {
  addEventListener("message", ({ ports: [port] }) => {
    if (port) port.onmessage = ({ data }: MessageEvent<string>) => runForPage(wasm, data, port);
  });
}
