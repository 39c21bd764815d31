// Source text through the interpreter.

import { Input } from "../../runtime/host/input.js";
import { Output } from "../../runtime/host/output.js";
import type { RunOptions, Surroundings } from "../../runtime/host/run.js";
import { Interpreter } from "../interpreter/interpreter.js";
import type { Environment } from "../interpreter/machine.js";
import { Front, type SourceOptions } from "./translate.js";

export interface InterpretOptions extends SourceOptions, Pick<RunOptions, "write" | "input"> {}

export function interpretWith(
  source: string,
  options: SourceOptions,
  surroundings: Surroundings & Pick<Environment, "isHeapFull">,
): void {
  const { write, input, unbuffered, isHeapFull } = surroundings;
  const program = new Front(source, options).program();
  new Interpreter(program, { input: new Input(input), output: new Output(write, unbuffered), isHeapFull }).run(program);
}

/** Runs a program without compiling it. Rejects with a CompileError or a RuntimeError. */
export async function interpret(source: string, options: InterpretOptions = {}): Promise<void> {
  interpretWith(source, options, { write: options.write, input: options.input });
}
