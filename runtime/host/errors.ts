// The errors that running a program can end in, the same for compiled modules and for the interpreter.

import type { Message, Wording } from "./messages.js";
import { formatReport, headline, type Place, positionText, type Report } from "./report.js";

/** One line of a stack trace: a place, and the name of the function whose code it is; "" at the top level. */
export interface TraceEntry extends Place {
  readonly within: string;
  /**
   * Set inside a predeclared function: one that the language provides, such as `pow`. It is "call" if the program
   * called the function by name, and "value" if it used it as a value. `blame` takes such entries out of every error.
   */
  readonly predeclared?: "call" | "value" | undefined;
}

/**
 * Leaves out the entries of predeclared functions, so that an error inside `pow` is placed at the user's `pow(a, b)`.
 *
 * If the engine gives no trace, the only entry is the one inside `pow`. The front end copies the function for each call
 * by name, and gives all the code of the copy that call's place. So a "call" entry already points at the user's call.
 * After `f := pow`, all calls of `f` share one copy. So for a "value" entry the best guess is `caller`: the latest call
 * that could have reached it, which compiled code records in a global.
 */
export function blame(
  innermost: TraceEntry,
  calls: readonly TraceEntry[],
  caller?: TraceEntry,
): { at: TraceEntry; calls: TraceEntry[] } {
  const [at, ...outer] = [innermost, ...calls].filter(({ predeclared }) => !predeclared);
  return { at: at ?? { ...((innermost.predeclared === "value" && caller) || innermost), within: "" }, calls: outer };
}

/** Compiled modules and the interpreter both keep this many of the innermost calls. */
export const TRACED_CALLS = 60;
const SHOWN_CALLS = 8;

export class RuntimeError extends Error {
  override readonly name = "RuntimeError";
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The message without its position. */
  readonly reason: string;
  readonly hint: string | undefined;
  /** The calls that led here, innermost first. Tail calls are missing. */
  readonly calls: readonly TraceEntry[];
  readonly #report: Report;
  readonly #within: string;

  constructor(at: TraceEntry, wording: Wording, calls: readonly TraceEntry[]) {
    const report: Report = { ...at, severity: "runtime error", message: wording.text, hint: wording.hint };
    super(headline(report));
    this.file = at.file;
    this.line = at.line;
    this.column = at.column;
    this.reason = wording.text;
    this.hint = wording.hint;
    this.calls = calls;
    this.#report = report;
    this.#within = at.within;
  }

  /** The whole report: the message, the source line underlined, the hint and the calls. */
  format(colour = false): string {
    const lines: string[] = [];
    let callee = this.#within;
    let inner: TraceEntry | undefined;
    for (const call of this.calls) {
      // A recursive call is shown once, however deep it went.
      const repeats = inner !== undefined && positionText(inner) === positionText(call);
      if (!repeats) lines.push(`  ${callee === "" ? "" : `in ${callee}, `}called from ${positionText(call)}`);
      else if (!lines.at(-1)?.endsWith(")")) lines.push(`${lines.pop()} (repeatedly)`);
      callee = call.within;
      inner = call;
    }
    if (lines.length > SHOWN_CALLS) lines.splice(SHOWN_CALLS, lines.length, "  …");
    return [formatReport(this.#report, colour), ...lines].join("\n");
  }
}

/** The bytes are not a module that this release can run, or the engine cannot run them. */
export class ModuleError extends Error {
  override readonly name = "ModuleError";
}

/** Thrown to end a program early and successfully. */
export class Halt {}

export { DEFAULT_MAX_HEAP_MB, HIGHEST_MAX_HEAP_MB } from "../protocol.js";

export const CORRUPT_HEAP = {
  text: "internal error: the heap is corrupt",
  hint: "this is a fault in dwasm or a damaged module",
};

export function outOfMemory(setting = "--max-heap"): { text: string; hint: string } {
  return {
    text: "out of memory",
    hint: `look for data that grows without end, or raise the limit with ${setting}`,
  };
}

/**
 * The messages for when a module's heap is full, as opposed to the engine's. The failure's number `a` is 0, unless
 * fragmentation is the cause. Then `a` is the live megabytes and `b` the bytes wanted, which fill {a} and {b:byte}.
 */
export function fullHeapMessages(setting = "--max-heap"): Message[] {
  const { text, hint } = outOfMemory(setting);
  const fragmented = "only {a} MB is live, but the free memory is too fragmented to hold {b:byte} in one piece";
  return [
    { a: 0, text, hint },
    { text, hint: `${fragmented}, as objects never move; raise the limit with ${setting}` },
  ];
}

/** V8 and JavaScriptCore throw a RangeError, SpiderMonkey an InternalError. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

export const ENDLESS_RECURSION = "check that the recursion has a case that ends it, and reaches it";

export function overflowText(within: string): string {
  return within === "" ? "stack overflow" : `stack overflow in ${within}`;
}

/**
 * The error for a stack overflow. The calls that repeat in the trace form the recursion's cycle. Of those it blames the
 * earliest in the source, so that the place does not depend on where in the cycle the stack ran out.
 */
export function stackOverflow(
  trace: readonly TraceEntry[],
  fallback: TraceEntry,
  hint = ENDLESS_RECURSION,
): RuntimeError {
  const calls = trace.filter(({ predeclared }) => !predeclared);
  const repeated = calls.filter((call, index) =>
    calls.some((other, later) => later > index && positionText(other) === positionText(call)),
  );
  const [at = calls[0] ?? fallback] = repeated.sort((a, b) => a.line - b.line || a.column - b.column);
  return new RuntimeError(at, { text: overflowText(at.within), hint }, []);
}
