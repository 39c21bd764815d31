// Turns whatever ends a command into a message and an exit status.

import { BAD_USAGE, PROGRAM_FAILED, UsageError } from "./jobs.js";
import { BrokenPipe, isReportable, report, say } from "./system/terminal.js";

/**
 * Tests the error's name and not its class, because the compiler is a separate bundle with its own copy of the class.
 */
function isEngineRefusal(error: unknown): error is Error {
  return error instanceof Error && error.name === "ModuleError";
}

export function statusAfter(error: unknown): number {
  if (error instanceof BrokenPipe) return 0;
  if (isReportable(error)) report(error);
  else if (error instanceof UsageError || isEngineRefusal(error)) say(`dwasm: ${error.message}`);
  else say(`dwasm: internal error: ${error instanceof Error ? error.message : error}`);
  // A module for WASI chooses its own exit status.
  if (isReportable(error) && "status" in error) return Number(error.status);
  return error instanceof UsageError ? BAD_USAGE : PROGRAM_FAILED;
}
