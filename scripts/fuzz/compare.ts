// Runs a source in each of the four modes, and compares the output, the error and its trace.

import { compileWith } from "../../src/driver/compile.js";
import { CompileError, type CompileOptions, type InterpretOptions, interpret, run } from "../../src/index.js";
import { differenceBetween, type Executor, executeHere, type Observation, type Outcome, observe } from "./observe.js";

export type Engine = (source: string, options: InterpretOptions) => Promise<void>;

export const COMPILED_MODES = {
  optimised: {},
  "-O0": { optimize: false },
  "gc-stress": { gcStress: true },
} satisfies Record<string, CompileOptions>;
export type CompiledMode = keyof typeof COMPILED_MODES;
export const COMPILED_MODE_NAMES = Object.keys(COMPILED_MODES) as CompiledMode[];

async function moduleOf(mode: CompiledMode, source: string, options: InterpretOptions): Promise<Uint8Array> {
  return (await compileWith(source, { ...options, ...COMPILED_MODES[mode] }, {})).wasm;
}

function compiled(mode: CompiledMode): Engine {
  return async (source, options) => run(await moduleOf(mode, source, options), options);
}

export const MODES = {
  interpreter: interpret,
  optimised: compiled("optimised"),
  "-O0": compiled("-O0"),
  "gc-stress": compiled("gc-stress"),
} satisfies Record<string, Engine>;

export async function observeCompiled(
  mode: CompiledMode,
  source: string,
  options: InterpretOptions,
  execute: Executor,
): Promise<Observation> {
  try {
    return await execute({ code: await moduleOf(mode, source, options), options });
  } catch (error) {
    if (error instanceof CompileError) return { output: "", error: error.message, trace: [] };
    throw error;
  }
}

export function withoutTrace({ trace: _, ...outcome }: Observation): Outcome {
  return outcome;
}

/** The output, and the error that ended the program, if one did. */
export async function outcomeOf(engine: Engine, source: string, options: InterpretOptions = {}): Promise<Outcome> {
  return withoutTrace(await observe((write) => engine(source, { ...options, write })));
}

/** The interpreter's outcome. Throws if another mode's differs. */
export async function agreedOutcome(source: string, options: InterpretOptions, execute: Executor): Promise<Outcome> {
  const expected = await executeHere({ code: source, options });
  // Each engine has its own sizes of values, so one may run out of memory elsewhere, or not at all.
  if (expected.error?.endsWith("out of memory")) return withoutTrace(expected);
  for (const mode of COMPILED_MODE_NAMES) {
    const difference = differenceBetween(expected, await observeCompiled(mode, source, options, execute));
    if (difference !== undefined) throw new Error(`${mode} differs from the interpreter ${difference}`);
  }
  return withoutTrace(expected);
}
