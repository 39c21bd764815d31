// Turns what a module threw into a RuntimeError. The calls that led there cost nothing while the program
// runs: the engine's own stack trace gives code offsets, and the module's table gives their places.

import { FAILURE_OUT_OF_MEMORY, FAILURE_STACK_OVERFLOW } from "../protocol.js";
import { isTooLarge } from "./bigints.js";
import { type Frame, isStackOverflow, outOfMemory, RuntimeError, stackOverflow, TRACED_CALLS } from "./errors.js";
import { word } from "./messages.js";
import { type ErrorTable, frameAt, readErrorTable } from "./metadata.js";

/** An Error for the sake of its stack trace. */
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

/** Whether the program caused this, and not a function that the embedder gave us. */
export function isProgramFault(error: unknown): error is Error {
  return (
    error instanceof Failure || error instanceof WebAssembly.RuntimeError || isStackOverflow(error) || isTooLarge(error)
  );
}

/** The calls that were inlined around a place, innermost first. Each comes earlier in the table. */
function inlinedCalls(table: ErrorTable, place: number): number[] {
  const call = table.places[place]?.[7] ?? place;
  return call < place ? [call, ...inlinedCalls(table, call)] : [];
}

/** `failedAt` is the place of a failure that has one of its own. */
function traceOf(error: Error, table: ErrorTable, failedAt: number | undefined): { innermost: Frame; calls: Frame[] } {
  const byOffset = new Map<number, ErrorTable["calls"][number]>();
  let offset = 0;
  for (const call of table.calls) {
    offset += call[0];
    byOffset.set(offset, call);
  }
  const known = [...(error.stack ?? "").matchAll(/wasm-function\[\d+\]:0x([\da-f]+)/g)].flatMap(([, hex]) => {
    const call = byOffset.get(Number(`0x${hex}`));
    return call === undefined ? [] : [call];
  });
  const [first] = known;
  const innermost = failedAt ?? first?.[1] ?? 0;
  const calls = [
    ...(failedAt === undefined && first?.[2] ? [] : inlinedCalls(table, innermost)),
    ...known.flatMap(([, place, callsFunction]) => (callsFunction ? [place, ...inlinedCalls(table, place)] : [])),
  ];
  return {
    innermost: frameAt(table, innermost),
    calls: calls.slice(0, TRACED_CALLS).map((place) => frameAt(table, place)),
  };
}

export async function explain(error: Error, module: WebAssembly.Module): Promise<RuntimeError> {
  const table = await readErrorTable(module);
  const code = error instanceof Failure ? error.failure : undefined;
  const entry = table.failures[code ?? -1];
  const { innermost, calls } = traceOf(error, table, entry?.[0]);
  if (code === FAILURE_STACK_OVERFLOW || isStackOverflow(error)) return stackOverflow(calls, innermost);
  if (code === FAILURE_OUT_OF_MEMORY || isTooLarge(error)) return new RuntimeError(innermost, outOfMemory(), calls);
  if (entry === undefined || !(error instanceof Failure)) {
    const text = `internal error: ${code === undefined ? error.message : "the heap is corrupt"}`;
    return new RuntimeError(innermost, { text, hint: "this is a fault in dwasm or a damaged module" }, calls);
  }
  const [, messages, subject] = entry;
  const details = { subject: table.strings[subject] ?? "", a: error.a, b: error.b, notes: error.notes };
  return new RuntimeError(innermost, word(table.messages[messages] ?? [], details, table.types), calls);
}
