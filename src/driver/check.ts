// Errors and warnings, without compiling.

import { warnOfFailures } from "../analysis/warnings/failures.js";
import type { Program } from "../ir/nodes.js";
import { CompileError, type Diagnostic } from "../source/diagnostics.js";
import { Front, type SourceOptions } from "./translate.js";

export function warningsOf(front: Front, program: Program): Diagnostic[] {
  front.stage(() => warnOfFailures(program, front.reporter));
  return front.reporter.diagnostics();
}

function diagnosticsOf(front: Front): Diagnostic[] {
  try {
    return warningsOf(front, front.program());
  } catch (error) {
    if (error instanceof CompileError) return [...error.diagnostics];
    throw error;
  }
}

/** A program's errors, or its warnings if it has no errors, in source order. */
export function check(source: string, options: SourceOptions = {}): Diagnostic[] {
  return diagnosticsOf(new Front(source, options));
}
