// What the page and its two workers say to each other.

import { RuntimeError } from "../../runtime/host/errors.js";
import type { HeapRecord } from "../driver/measure.js";
import type { SourceOptions } from "../driver/translate.js";
import { LANGUAGES } from "../languages/index.js";
import { CompileError } from "../source/diagnostics.js";
import type { Work } from "./work.js";

export interface Underline {
  readonly from: number;
  readonly to: number;
  readonly severity: "error" | "warning";
  readonly message: string;
}

/** The compiler's answer to each kind of question. */
export interface Answers {
  check: { readonly underlines: readonly Underline[]; readonly report: string };
  ir: string;
  wat: string;
  wasm: Uint8Array<ArrayBuffer>;
}

export interface Question {
  readonly id: number;
  readonly wants: keyof Answers;
  readonly work: Work;
}

export type Loading = { readonly share: number } | "ready" | "failed";

export type CompilerMessage =
  | { readonly kind: "loading"; readonly state: Loading }
  | { readonly kind: "answer"; readonly id: number; readonly answer: Answers[keyof Answers] }
  | { readonly kind: "refusal"; readonly id: number; readonly report: string };

/** Without a module, the interpreter runs it. */
export type Task =
  | { readonly kind: "run"; readonly work: Work; readonly wasm: Uint8Array | undefined }
  | { readonly kind: "compare"; readonly work: Work; readonly wasm: Uint8Array };

export interface Comparison {
  readonly compiledMs: number;
  readonly interpretedMs: number;
  readonly outputsAgree: boolean;
  readonly moduleBytes: number;
  readonly heap: HeapRecord;
}

export type RunnerMessage =
  | { readonly kind: "output"; readonly text: string; readonly isCut: boolean }
  | { readonly kind: "finished"; readonly ms: number }
  | { readonly kind: "compared"; readonly comparison: Comparison }
  | { readonly kind: "failed"; readonly report: string };

/** Only so much of the latest output is kept. */
export const MOST_OUTPUT_CHARACTERS = 200_000;

export function optionsOf({ language, strict, bigint }: Work): SourceOptions {
  return { language, strict, bigint, fileName: `program${LANGUAGES[language].suffixes[0]}` };
}

export function reportOf(error: unknown): string {
  if (error instanceof CompileError || error instanceof RuntimeError) return error.format();
  return error instanceof Error ? error.message : String(error);
}
