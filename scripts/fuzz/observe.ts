// All that can be seen of one run of a program. It imports no compiler, so a worker that runs programs starts quickly.

import { shrinkThresholds } from "../../runtime/heap/thresholds.js";
import { RuntimeError } from "../../runtime/host/errors.js";
import type { Write } from "../../runtime/host/output.js";
import { type RunOptions, run } from "../../runtime/host/run.js";
import { type InterpretOptions, interpret } from "../../src/driver/interpret.js";
import { CompileError } from "../../src/source/diagnostics.js";

export interface Outcome {
  readonly output: string;
  readonly error?: string;
  readonly hint?: string | undefined;
}

export interface Observation extends Outcome {
  /** The calls that led to the error, innermost first. */
  readonly trace: readonly string[];
}

/** A source to interpret, or a module to run. */
export interface Job {
  readonly code: string | Uint8Array;
  /** Has the interpreter change the forms of arrays and strings at small sizes. */
  readonly isShrunk?: boolean;
  readonly options: InterpretOptions & RunOptions;
}

export type Executor = (job: Job) => Promise<Observation>;

/** Anything that is thrown, other than the program's own errors, is a fault of ours and passes through. */
export async function observe(work: (write: Write) => Promise<void>): Promise<Observation> {
  let output = "";
  try {
    await work((text) => {
      output += text;
    });
    return { output, trace: [] };
  } catch (error) {
    if (error instanceof CompileError) return { output, error: error.message, trace: [] };
    if (!(error instanceof RuntimeError)) throw error;
    const trace = error.calls.map(({ line, column, within }) => `${line}:${column} in ${within || "the top level"}`);
    return { output, error: error.message, hint: error.hint, trace };
  }
}

export const executeHere: Executor = ({ code, options, isShrunk = false }) =>
  observe(async (write) => {
    if (typeof code !== "string") return run(code, { ...options, write });
    shrinkThresholds(isShrunk);
    try {
      // The whole run is over when this call returns, so nothing else sees the thresholds.
      return interpret(code, { ...options, write });
    } finally {
      shrinkThresholds(false);
    }
  });

function linesOf({ output, error, hint, trace }: Observation): string[] {
  // The hint for a stack overflow is about the engine's own stack.
  const advice = error?.includes("stack overflow") ? [] : [`hint: ${hint}`];
  return [...output.split("\n"), ...(error === undefined ? ["(no error)"] : [error, ...advice]), ...trace];
}

/** Shows where two runs first differ, if they do. */
export function differenceBetween(expected: Observation, actual: Observation): string | undefined {
  const [wanted, found] = [linesOf(expected), linesOf(actual)];
  const line = [...wanted, undefined].findIndex((text, index) => text !== found[index]);
  if (line < 0) return undefined;
  const excerpt = (all: string[]): string =>
    all
      .slice(line, line + 2)
      .join(" ⏎ ")
      .slice(0, 500);
  return `from line ${line + 1} on\n  expected: ${excerpt(wanted)}\n  found:    ${excerpt(found)}`;
}
