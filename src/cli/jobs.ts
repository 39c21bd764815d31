// A parsed command line, as plain data that can cross to the worker.

import type { MessagePort } from "node:worker_threads";
import type { LanguageName } from "../languages/index.js";

export interface Flags {
  readonly lang?: LanguageName;
  readonly strict?: boolean;
  readonly bigint?: boolean;
  /** "0" for -O0. */
  readonly O?: string;
  readonly gcStress?: boolean;
}

export interface RunJob extends Flags {
  readonly command: "run";
  readonly file: string;
  readonly interpret?: boolean;
  readonly maxHeap: number;
  readonly cache: boolean;
}

export interface BuildJob extends Flags {
  readonly command: "build";
  readonly file: string;
  readonly output?: string;
  readonly emit: "wasm" | "wat" | "js" | "html";
}

export interface CheckJob extends Flags {
  readonly command: "check";
  readonly files: readonly string[];
  readonly json?: boolean;
}

export interface BenchJob extends Flags {
  readonly command: "bench";
  readonly files: readonly string[];
  readonly runs: number;
  readonly json?: boolean;
}

export interface DumpJob extends Flags {
  readonly command: "dump";
  readonly stage: "tokens" | "ast" | "ir" | "types";
  readonly file: string;
}

export interface ReplJob extends Flags {
  readonly command: "repl";
}

/** How the REPL in the worker reaches the keyboard, which only the main thread can watch. */
export interface EditorLink {
  readonly port: MessagePort;
  /** Indexed by the three constants below. */
  readonly signals: Int32Array;
  readonly isTerminal: boolean;
}
export const LINE_READY = 0;
export const INTERRUPTED = 1;
export const BUSY = 2;

/** The editor's answer to a prompt. */
export type Reply = { readonly line: string } | "cancelled" | "closed";

export type WorkerJob = RunJob | BuildJob | CheckJob | BenchJob | DumpJob | (ReplJob & { readonly link: EditorLink });
export type Job =
  | RunJob
  | BuildJob
  | CheckJob
  | BenchJob
  | DumpJob
  | ReplJob
  | { readonly command: "playground"; readonly port: number };

export const PROGRAM_FAILED = 1;
export const BAD_USAGE = 2;

/** A wrong command line, or a file that cannot be read or written. Its message is the one line that is shown. */
export class UsageError extends Error {}
