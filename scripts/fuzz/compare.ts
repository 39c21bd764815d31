// Runs a source in the ways that there are, and compares the output, the error and its trace with the interpreter's.

import { CompileError, type InterpretOptions, interpret, run } from "../../src/index.js";
import { COMPILED_MODE_NAMES, type CompiledMode, moduleIn } from "./modes.js";
import { differenceBetween, type Executor, executeHere, type Observation, type Outcome, observe } from "./observe.js";
import { observePlain } from "./plain/evaluator.js";

export type { CompiledMode };

/** "plain" is the plain evaluator, and "shrunk" the interpreter with small thresholds. */
export type Rival = "plain" | "shrunk" | CompiledMode;
export const RIVALS: readonly Rival[] = ["plain", "shrunk", ...COMPILED_MODE_NAMES];

/** The plain evaluator gives up after this many nodes, which take about a tenth of a second. */
export const MOST_PLAIN_WORK = 500_000;

export interface Subject {
  readonly source: string;
  readonly options: InterpretOptions;
  /** Decides how the passes are shuffled. */
  readonly seed?: number;
}

export type Engine = (source: string, options: InterpretOptions) => Promise<void>;

function compiled(mode: CompiledMode): Engine {
  return async (source, options) => run(await moduleIn(mode, source, options), options);
}

export const MODES = {
  interpreter: interpret,
  optimised: compiled("optimised"),
  "-O0": compiled("-O0"),
  "gc-stress": compiled("gc-stress"),
} satisfies Record<string, Engine>;

async function observeCompiled(
  mode: CompiledMode,
  { source, options, seed }: Subject,
  execute: Executor,
): Promise<Observation> {
  try {
    return await execute({ code: await moduleIn(mode, source, options, seed), options });
  } catch (error) {
    if (error instanceof CompileError) return { output: "", error: error.message, trace: [] };
    throw error;
  }
}

/** Shows where a rival's run first differs from the one expected, if it does. */
export async function differenceOf(
  rival: Rival,
  subject: Subject,
  expected: Observation,
  execute: Executor,
): Promise<string | undefined> {
  const { source, options } = subject;
  if (rival === "shrunk") return differenceBetween(expected, await execute({ code: source, options, isShrunk: true }));
  if (rival !== "plain") return differenceBetween(expected, await observeCompiled(rival, subject, execute));
  const { observation, hasGivenUp } = await observePlain(source, options, MOST_PLAIN_WORK);
  const soFar = { output: expected.output.slice(0, observation.output.length), trace: [] };
  return differenceBetween(hasGivenUp ? soFar : expected, observation);
}

export function withoutTrace({ trace: _, ...outcome }: Observation): Outcome {
  return outcome;
}

/** The output, and the error that ended the program, if one did. */
export async function outcomeOf(engine: Engine, source: string, options: InterpretOptions = {}): Promise<Outcome> {
  return withoutTrace(await observe((write) => engine(source, { ...options, write })));
}

/** The interpreter's outcome. Throws if a rival's differs. Shuffling the passes is left to the fuzzer. */
export async function agreedOutcome(source: string, options: InterpretOptions, execute: Executor): Promise<Outcome> {
  const expected = await executeHere({ code: source, options });
  // Each engine has its own sizes of values, so one may run out of memory elsewhere, or not at all.
  if (expected.error?.endsWith("out of memory")) return withoutTrace(expected);
  for (const rival of RIVALS.filter((name) => name !== "shuffled")) {
    const difference = await differenceOf(rival, { source, options }, expected, execute);
    if (difference !== undefined) throw new Error(`the mode ${rival} differs from the interpreter ${difference}`);
  }
  return withoutTrace(expected);
}
