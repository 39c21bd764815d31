// Runs a source in each of the four modes, and gives results that can be compared.

import { isDeepStrictEqual } from "node:util";
import { compileWith } from "../../src/driver/compile.js";
import {
  CompileError,
  type CompileOptions,
  type InterpretOptions,
  interpret,
  RuntimeError,
  run,
} from "../../src/index.js";

export type Engine = (source: string, options: InterpretOptions) => Promise<void>;

export interface Outcome {
  readonly output: string;
  readonly error?: string;
  readonly hint?: string | undefined;
}

function compiled(flags: CompileOptions): Engine {
  return async (source, options) => run((await compileWith(source, { ...options, ...flags }, {})).wasm, options);
}

export const MODES = {
  interpreter: interpret,
  optimised: compiled({}),
  "-O0": compiled({ optimize: false }),
  "gc-stress": compiled({ gcStress: true }),
} satisfies Record<string, Engine>;

/** The output, and the error that ended the program, if one did. Anything else that is thrown is a fault of ours. */
export async function outcomeOf(engine: Engine, source: string, options: InterpretOptions = {}): Promise<Outcome> {
  const pieces: string[] = [];
  try {
    await engine(source, { ...options, write: (text) => pieces.push(text) });
    return { output: pieces.join("") };
  } catch (error) {
    if (error instanceof RuntimeError) return { output: pieces.join(""), error: error.message, hint: error.hint };
    if (error instanceof CompileError) return { output: pieces.join(""), error: error.message };
    throw error;
  }
}

/** The interpreter's outcome. Throws if another mode's differs. */
export async function agreedOutcome(source: string, options: InterpretOptions = {}): Promise<Outcome> {
  const expected = await outcomeOf(interpret, source, options);
  // Each engine has its own sizes of values, so one may run out of memory elsewhere, or not at all.
  if (expected.error?.endsWith("out of memory")) return expected;
  for (const [mode, engine] of Object.entries(MODES)) {
    const actual = engine === interpret ? expected : await outcomeOf(engine, source, options);
    if (isDeepStrictEqual(actual, expected)) continue;
    const lines = [expected, actual].map(({ output, error, hint }) => [...output.split("\n"), `${error} / ${hint}`]);
    const line = lines[0]?.findIndex((text, index) => text !== lines[1]?.[index]) ?? 0;
    const excerpts = lines.map((all) =>
      all
        .slice(line, line + 2)
        .join("\n    ")
        .slice(0, 500),
    );
    throw new Error(
      `${mode} differs from line ${line + 1} on\n  interpreter:\n    ${excerpts[0]}\n  ${mode}:\n    ${excerpts[1]}`,
    );
  }
  return expected;
}
