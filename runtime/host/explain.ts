// Turns what a module threw into a RuntimeError. The calls that led there cost nothing while the program runs: the
// engine's own stack trace gives code offsets, and the module's error table gives their "places", or source positions.

import { FAILURE_OUT_OF_MEMORY, FAILURE_STACK_OVERFLOW } from "../protocol.js";
import { isTooLarge } from "./bigints.js";
import { stackFrames } from "./engine.js";
import {
  blame,
  CORRUPT_HEAP,
  ENDLESS_RECURSION,
  fullHeapMessages,
  isStackOverflow,
  outOfMemory,
  RuntimeError,
  stackOverflow,
  TRACED_CALLS,
} from "./errors.js";
import { type Wording, wordingFor } from "./messages.js";
import { type ErrorTable, traceEntryAt, withInlinedCalls } from "./metadata.js";

/**
 * What the import `fail` throws. It extends Error so that the engine records a stack trace. `failure` is an index into
 * the error table, or a FAILURE_ code. The message may mention the numbers `a` and `b`, such as two operands' types,
 * and quote the `notes`, which are texts from the running program.
 */
export class Failure extends Error {
  constructor(
    readonly failure: number,
    readonly a: bigint,
    readonly b: bigint,
    readonly notes: readonly string[],
  ) {
    super();
  }
}

export function withLongTraces<Result>(work: () => Result): Result {
  const limit = Reflect.get(Error, "stackTraceLimit");
  // The frames of the host and of the runtime come on top of the program's.
  Reflect.set(Error, "stackTraceLimit", TRACED_CALLS * 2 + 20);
  try {
    return work();
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit);
  }
}

/** Whether the running program can be the cause of this error. */
export function isProgramFault(error: unknown): boolean {
  return (
    error instanceof Failure || error instanceof WebAssembly.RuntimeError || isStackOverflow(error) || isTooLarge(error)
  );
}

/**
 * Two globals of the module, each with the index of a source position ("place") in the error table: that of the last
 * call into the runtime, and that of the last call that may recurse. They locate failures that have no fixed place,
 * such as running out of memory. Modules of format 1 (docs/module-format.md) have neither.
 */
export interface LastPlaces {
  readonly place?: WebAssembly.Global;
  readonly caller?: WebAssembly.Global;
}

const SMALL_STACK = `${ENDLESS_RECURSION}; if it does, this host's stack is too small for it: use a loop, or the command 'dwasm run', which has a large stack`;

/** The rows of the table for the calls on an error's stack, innermost first; nothing if the engine does not tell. */
function callsOnStack(error: unknown, table: ErrorTable): ErrorTable["calls"] | undefined {
  const frames = stackFrames(error);
  if (frames.length === 0) return undefined;
  const byOffset = new Map<number, ErrorTable["calls"][number]>();
  let offset = 0;
  for (const call of table.calls) {
    offset += call[0];
    byOffset.set(offset, call);
  }
  return frames.flatMap((frame) => {
    const call = byOffset.get(frame.offset);
    return call && frame.module === frames[0]?.module ? [call] : [];
  });
}

/** What the host knows that bears on an error's hint. */
interface Circumstances {
  readonly largeStack?: boolean | undefined;
  /** How many of the program's functions JavaScript holds, besides the exports. */
  readonly countHeld?: (() => number) | undefined;
}

/** So many functions are more than a few callbacks, and may well be what fills the heap. */
const MANY_FUNCTIONS = 8;

function fullHeap({ a, b }: Failure, held = 0): Wording {
  const usual = wordingFor(fullHeapMessages(), { subject: "", a, b, notes: [] }, []);
  if (held < MANY_FUNCTIONS) return usual;
  const advice = "call release(f) on each that it is done with, or raise the limit with maxHeapMb";
  return { ...usual, hint: `JavaScript holds ${held} functions of the program, with all that they capture; ${advice}` };
}

export function explain(
  error: unknown,
  table: ErrorTable,
  last: LastPlaces,
  { largeStack, countHeld }: Circumstances,
): RuntimeError {
  const code = error instanceof Failure ? error.failure : undefined;
  const entry = table.failures[code ?? -1];
  let stack = callsOnStack(error, table);
  // When a recursion through JavaScript overflows, the error's trace may hold only JavaScript's frames. The program's
  // outer calls are still on the stack, so a fresh trace finds them.
  if (code === undefined && !stack?.length) stack = callsOnStack(withLongTraces(Error), table);
  const caller = last.caller?.value ? traceEntryAt(table, last.caller.value) : undefined;
  // A module of format 1 has no global `place`. Its table lists its calls into the runtime too, with `callsFunction` 0,
  // so the innermost call on the stack gives the place.
  const [, topPlace, topCallsFunction] = stack?.[0] ?? [];
  const place: number = entry?.[0] ?? (topCallsFunction === 0 ? topPlace : last.place?.value) ?? 0;
  const outerPlaces = (stack ?? []).flatMap(([, call, callsFunction]) =>
    callsFunction ? withInlinedCalls(table, call) : [],
  );
  const [innermost = traceEntryAt(table, 0), ...inlined] = withInlinedCalls(table, place).map((at) =>
    traceEntryAt(table, at),
  );
  const outer = outerPlaces.map((at) => traceEntryAt(table, at));

  if (code === FAILURE_STACK_OVERFLOW || isStackOverflow(error)) {
    // If `code` is defined, the module's own shadow stack overflowed, not the engine's stack. The shadow stack is large
    // on every host, so the hint does not blame the host.
    const hint = largeStack || code !== undefined ? ENDLESS_RECURSION : SMALL_STACK;
    const fallback = caller ?? (code === undefined ? traceEntryAt(table, 0) : innermost);
    return stackOverflow(outer.slice(0, TRACED_CALLS), fallback, hint);
  }
  const { at, calls } = blame(innermost, [...inlined, ...outer], caller);
  // Without the engine's trace only the inlined calls are known. Listing just those would mislead, so none are listed.
  const trace = stack ? calls.slice(0, TRACED_CALLS) : [];
  if (code === FAILURE_OUT_OF_MEMORY) return new RuntimeError(at, fullHeap(error as Failure, countHeld?.()), trace);
  if (isTooLarge(error)) return new RuntimeError(at, outOfMemory(), trace);
  if (entry === undefined || !(error instanceof Failure)) {
    const text = code === undefined ? `internal error: ${(error as Error).message}` : CORRUPT_HEAP.text;
    return new RuntimeError(at, { ...CORRUPT_HEAP, text }, trace);
  }
  const [, messages, subject] = entry;
  const details = { subject: table.strings[subject] ?? "", a: error.a, b: error.b, notes: error.notes };
  return new RuntimeError(at, wordingFor(table.messages[messages] ?? [], details, table.types), trace);
}
