// The standard streams, used synchronously: a running program cannot wait for the event loop.

import { utf16Mark } from "../../source/decode.js";
import { type Diagnostic, formatDiagnostics } from "../../source/diagnostics.js";
import { UsageError } from "../jobs.js";
import { askMainThread } from "../threads/relay.js";
import { writeConsole } from "./console.js";
import { errorCode, fs, loadThreads, loadTty, reasonOf } from "./node.js";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** The reader has gone, as `head` does. The command ends quietly. */
export class BrokenPipe {}

const idle = new Int32Array(new SharedArrayBuffer(4));

/** A non-blocking pipe or terminal answers EAGAIN until the other end catches up. */
function patiently(transfer: () => number): number {
  for (let pause = 0.05; ; pause = Math.min(pause * 2, 10)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN" && errorCode(error) !== "EINTR") throw error;
      Atomics.wait(idle, 0, 0, pause);
    }
  }
}

export function isTerminal(stream: number): boolean {
  try {
    return fs.fstatSync(stream).isCharacterDevice() && loadTty().isatty(stream);
  } catch {
    return false;
  }
}

/** Whether someone is typing, and can see prompts. */
export function isInteractive(): boolean {
  return isTerminal(STDIN) && isTerminal(STDERR);
}

/** Such a stream is left to console.ts. */
function isWindowsConsole(stream: number): boolean {
  return process.platform === "win32" && loadTty().isatty(stream);
}

export function usesColour(stream: number): boolean {
  return isTerminal(stream) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

export function writeAll(stream: number, data: string | Uint8Array): void {
  if (isWindowsConsole(stream)) {
    const text = typeof data === "string" ? data : new TextDecoder().decode(data);
    if (loadThreads().isMainThread) writeConsole(stream, text);
    else askMainThread("write", { stream, text });
    return;
  }
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) done += patiently(() => fs.writeSync(stream, bytes, done));
}

export function writeOutput(data: string | Uint8Array): void {
  try {
    writeAll(STDOUT, data);
  } catch (error) {
    if (errorCode(error) === "EPIPE" || errorCode(error) === "ECONNRESET") throw new BrokenPipe();
    throw errorCode(error) === undefined ? error : new UsageError(`cannot write the output: ${reasonOf(error)}`);
  }
}

export function say(message: string, ending = "\n"): void {
  try {
    writeAll(STDERR, message + ending);
  } catch {
    // There is nowhere left to complain.
  }
}

/** A CompileError or a RuntimeError. */
interface Reportable {
  format(colour: boolean): string;
}

export function isReportable(error: unknown): error is Reportable {
  return error instanceof Error && "format" in error;
}

export function report(error: Reportable): void {
  say(error.format(usesColour(STDERR)));
}

export function warn(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) say(formatDiagnostics(diagnostics, usesColour(STDERR)));
}

/** What is ready to be read, and no bytes at the end. */
export function readSome(stream: number): Uint8Array {
  if (stream === STDIN && isWindowsConsole(stream) && !loadThreads().isMainThread)
    return Buffer.from(askMainThread("read", undefined) ?? "");
  const buffer = Buffer.allocUnsafe(1 << 16);
  try {
    return buffer.subarray(
      0,
      patiently(() => fs.readSync(stream, buffer)),
    );
  } catch (error) {
    if (errorCode(error) === "EOF" || errorCode(error) === "EBADF") return new Uint8Array();
    throw error;
  }
}

/** Standard input as text, piece by piece. It is UTF-8, unless a byte-order mark says UTF-16. */
export function standardInput(): () => string | undefined {
  let decoder: TextDecoder | undefined;
  return () => {
    let bytes: Uint8Array;
    try {
      bytes = readSome(STDIN);
    } catch (error) {
      throw new UsageError(`cannot read standard input: ${reasonOf(error)}`);
    }
    decoder ??= new TextDecoder(utf16Mark(bytes) ?? "utf-8", { ignoreBOM: true });
    return bytes.length > 0 ? decoder.decode(bytes, { stream: true }) : decoder.decode() || undefined;
  };
}
