// A parsed command line, as plain data that can cross to the worker.

import type { LanguageName } from "../languages/index.js";

export interface Flags {
  readonly lang?: LanguageName;
  readonly strict?: boolean;
  readonly bigint?: boolean;
  /** "0" for -O0. */
  readonly O?: string;
  readonly gcStress?: boolean;
  readonly seed?: bigint;
}

export interface RunJob extends Flags {
  readonly command: "run";
  readonly file: string;
  readonly interpret?: boolean;
  /** It implies `interpret`. */
  readonly locals?: boolean;
  readonly maxHeap?: number;
  readonly cache: boolean;
  readonly watch?: boolean;
  readonly profile?: boolean;
  /** The file as `run --watch` has compiled it already. */
  readonly wasm?: Uint8Array;
}

export interface BuildJob extends Flags {
  readonly command: "build";
  readonly file: string;
  readonly output?: string;
  readonly emit: "wasm" | "wat" | "js" | "html" | "types";
  readonly target: "js" | "wasi";
  readonly sourceMap?: boolean;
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
  readonly stage: "tokens" | "ast" | "ir" | "types" | "mir";
  readonly after?: string;
  readonly file: string;
}

export interface ReplJob extends Flags {
  readonly command: "repl";
  readonly file?: string;
}

export interface FormatJob extends Flags {
  readonly command: "fmt";
  readonly files: readonly string[];
  readonly check?: boolean;
}

export const DEFAULT_TIMEOUT_SECONDS = 10;

export interface TestingFlags {
  /** The command after `--`, which runs someone's own interpreter. It may be empty. */
  readonly words: readonly string[];
  /** The one file that this interpreter reads. */
  readonly name?: string;
  /** In seconds. */
  readonly timeout: number;
  readonly json?: boolean;
}

export interface TestJob extends TestingFlags {
  readonly command: "test";
  readonly files: readonly string[];
  readonly update?: boolean;
  readonly interpret?: boolean;
  readonly coverage?: boolean;
  readonly junit?: string;
  readonly loose?: boolean;
}

export interface ConformJob extends TestingFlags {
  readonly command: "conform";
  readonly only?: string;
  readonly generate?: number;
  readonly seed?: bigint;
  readonly export?: string;
}

export type WorkerJob = RunJob | BuildJob | CheckJob | BenchJob | DumpJob | ReplJob | FormatJob;
export type Job =
  | WorkerJob
  | TestJob
  | ConformJob
  | { readonly command: "playground"; readonly port: number }
  | { readonly command: "lsp" }
  | { readonly command: "dap" };

/** `run --watch` sends one of these for each save, and gets a `Prepared` back. */
export interface PrepareJob {
  readonly command: "prepare";
  readonly run: RunJob;
}

export interface Prepared {
  /** The files that were read, each with its `stampOf` at the time. */
  readonly stamps: ReadonlyMap<string, string>;
  /** Unset after an error, which has been reported. */
  readonly run?: RunJob;
}

/** The argument with which `run --watch` starts a process that waits to be sent its job. */
export const STANDBY = "--stand-by";

export const PROGRAM_FAILED = 1;
export const BAD_USAGE = 2;

/** A wrong command line, or a file that cannot be read or written. Its message is the one line that is shown. */
export class UsageError extends Error {}
