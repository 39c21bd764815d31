// Source text through the interpreter.

import { Input } from "../../runtime/host/input.js";
import { heapLimitOf, publicOptions, type RunOptions, type Surroundings, seedOf } from "../../runtime/host/options.js";
import { Output } from "../../runtime/host/output.js";
import { Interpreter } from "../interpreter/interpreter.js";
import type { Environment } from "../interpreter/machine.js";
import { Front, type SourceOptions } from "./translate.js";

export interface InterpretOptions extends SourceOptions, Pick<RunOptions, "write" | "input" | "seed" | "maxHeapMb"> {}

export type InterpreterSurroundings = Surroundings & Pick<Environment, "isHeapFull" | "isInterrupted" | "beforeRead">;

export function withEnvironment(surroundings: InterpreterSurroundings, run: (environment: Environment) => void): void {
  const { write, input, unbuffered, isHeapFull, isInterrupted, beforeRead } = surroundings;
  const output = new Output(write, unbuffered);
  const seed = seedOf(surroundings.seed);
  const maxHeapBytes = surroundings.maxHeapMb === undefined ? undefined : heapLimitOf(surroundings.maxHeapMb);
  try {
    run({ input: new Input(input), output, seed, isHeapFull, maxHeapBytes, isInterrupted, beforeRead });
  } finally {
    output.finish();
  }
}

export function interpretWith(source: string, options: SourceOptions, surroundings: InterpreterSurroundings): void {
  const program = new Front(source, options).program();
  withEnvironment(surroundings, (environment) => new Interpreter(program, environment).run(program));
}

/** Runs a program without compiling it. Rejects with a CompileError or a RuntimeError. */
export async function interpret(source: string, options: InterpretOptions = {}): Promise<void> {
  interpretWith(source, options, publicOptions(options));
}
