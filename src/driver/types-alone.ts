// What `--emit types` writes: the declarations for a program that a bundler compiles.

import { boundaryOf } from "../ir/boundary.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { warningsOf } from "./check.js";
import { declarationsOf } from "./declarations.js";
import { resultTypesOf } from "./result-types.js";
import { Front, type SourceOptions } from "./translate.js";

/** Throws a CompileError if the program has errors. */
export function typesAlone(source: string, options: SourceOptions): { text: string; warnings: Diagnostic[] } {
  const front = new Front(source, options);
  const program = front.program();
  const results = front.stage(() => resultTypesOf(program));
  return { text: declarationsOf(boundaryOf(program), results), warnings: warningsOf(front, program) };
}
