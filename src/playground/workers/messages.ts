// What the page and its workers say to each other.

import { RuntimeError } from "../../../runtime/host/errors.js";
import type { HeapRecord } from "../../driver/measure.js";
import type { SourceOptions } from "../../driver/translate.js";
import { LANGUAGES } from "../../languages/index.js";
import type { Completions, Edit, Hover, Location, Problem, Refusal } from "../../service/index.js";
import type { EngineTimes } from "../comparison/sampling.js";
import type { Work } from "../programs/work.js";

export const STAGE_NAMES = ["tokens", "tree", "ir", "types", "mir", "wat"] as const;
export type StageName = (typeof STAGE_NAMES)[number];

/** A listing as plain data. */
export interface StageText {
  readonly text: string;
  /** For each line of the text, the line of the source that it came from, or 0. Lines count from 1. */
  readonly sourceLines: readonly number[];
  /** For each line of the source whose statements have no line in the text, a sentence on why. */
  readonly absences: Readonly<Record<number, string>>;
  readonly folds: readonly { readonly title: string; readonly firstLine: number; readonly lastLine: number }[];
}

/** Each kind of question for the compiler: what it takes besides the work, and its answer. */
interface Questions {
  check: [object, { readonly hasErrors: boolean; readonly report: string }];
  wasm: [object, Uint8Array<ArrayBuffer>];
  /** A module that counts its own work, for a profile. */
  profiled: [object, Uint8Array<ArrayBuffer>];
  stage: [{ readonly stage: StageName; readonly after: string | undefined }, StageText];
  passes: [object, readonly string[]];
  problems: [object, Problem[]];
  hover: [{ readonly offset: number }, Hover | undefined];
  completions: [{ readonly offset: number }, Completions | undefined];
  definitions: [{ readonly offset: number }, Location[]];
  format: [object, Edit[] | Refusal];
}

export type Wanted = keyof Questions;
export type Details<Wants extends Wanted> = Questions[Wants][0];
export type Request<Wants extends Wanted> = Details<Wants> & { readonly work: Work };
export type Answer<Wants extends Wanted> = Questions[Wants][1];

export interface Question<Wants extends Wanted = Wanted> {
  readonly id: number;
  readonly wants: Wants;
  readonly request: Request<Wants>;
}

export type Loading = { readonly share: number } | "ready" | "failed";

export type CompilerMessage =
  | { readonly kind: "loading"; readonly state: Loading }
  | { readonly kind: "answer"; readonly id: number; readonly answer: Answer<Wanted> }
  | { readonly kind: "refusal"; readonly id: number; readonly report: string };

export interface RunTask {
  readonly kind: "run";
  readonly work: Work;
  /** Without a module, the interpreter runs it. */
  readonly wasm: Uint8Array | undefined;
  readonly isProfiled: boolean;
  /** Where typed lines come from, if the program is to wait for them. */
  readonly typingChannel: string | undefined;
  readonly hasRelay: boolean;
}

export interface CompareTask {
  readonly kind: "compare";
  readonly work: Work;
  readonly wasm: Uint8Array;
  /** A program that does nothing, to time the start-up by. */
  readonly emptyWasm: Uint8Array;
}

export type Task = RunTask | CompareTask;

export type Engine = "compiled" | "interpreted";

/** Compiled, or why it was interpreted. */
export type WayOfRunning = "compiled" | "no compiler" | "too deep";

export interface Comparison {
  /** Undefined if the program recurses too deeply for the browser's stack. */
  readonly compiled: EngineTimes | undefined;
  readonly interpreted: EngineTimes;
  readonly outputsAgree: boolean;
  readonly moduleBytes: number;
  readonly heap: HeapRecord | undefined;
}

export interface LineHeat {
  readonly line: number;
  /** Of the run's time, from 0 to 1. */
  readonly share: number;
  readonly description: string;
}

/** A string is a piece of output. There may be very many of those, and a string is the cheapest message. */
export type RunnerMessage =
  | string
  | { readonly kind: "waiting" }
  | { readonly kind: "finished"; readonly ms: number; readonly way: WayOfRunning }
  /** The profile of the run so far. */
  | { readonly kind: "profile"; readonly report: string; readonly lines: readonly LineHeat[] }
  | { readonly kind: "timing"; readonly engine: Engine }
  /** A program that is being timed has read past the end of its input. */
  | { readonly kind: "input ended" }
  | { readonly kind: "compared"; readonly comparison: Comparison }
  | { readonly kind: "failed"; readonly report: string };

export function optionsOf({ language, strict, bigint }: Work): SourceOptions {
  return { language, strict, bigint, fileName: `program${LANGUAGES[language].suffixes[0]}` };
}

export function isTooDeep(error: unknown): boolean {
  return error instanceof RuntimeError && error.reason.startsWith("stack overflow");
}
