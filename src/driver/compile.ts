// Source text to a WebAssembly module.

import type { Diagnostic } from "../source/diagnostics.js";
import { warningsOf } from "./check.js";
import { Front, type SourceOptions } from "./translate.js";

export interface CompileOptions extends SourceOptions {
  /** `false` turns off inference and the optimiser. */
  readonly optimize?: boolean | undefined;
  /** Collect at every allocation, poison what is freed and verify the heap. For testing the compiler. */
  readonly gcStress?: boolean | undefined;
}

export interface CompileResult {
  readonly wasm: Uint8Array;
  readonly warnings: Diagnostic[];
}

/** What the command line and the playground may want besides the module. */
export interface Extras {
  readonly warnings?: boolean;
  readonly text?: boolean;
}

export async function compileWith(
  source: string,
  options: CompileOptions,
  extras: Extras,
): Promise<CompileResult & { text: string }> {
  const { optimize = true, gcStress = false } = options;
  const front = new Front(source, options);
  const program = front.program();
  const warnings = extras.warnings ? warningsOf(front, program) : [];
  // Binaryen takes about a second to load, so nothing else imports the back end.
  const { buildModule } = await import("../wasm/module.js");
  const built = front.stage(() => buildModule(program, { optimize, gcStress, withText: extras.text ?? false }));
  return { ...built, warnings };
}

/** Rejects with a CompileError if the program has errors. The same source and options give the same bytes. */
export async function compile(source: string, options: CompileOptions = {}): Promise<CompileResult> {
  const { wasm, warnings } = await compileWith(source, options, { warnings: true });
  return { wasm, warnings };
}
