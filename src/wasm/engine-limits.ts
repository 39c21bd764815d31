// The limits that all engines put on a function. mir/passes/split.ts keeps nearly any program within them, by
// moving runs of statements out. What it cannot move, such as thousands of statements that may each return, is refused.

import type { FunctionDefinition } from "../ir/nodes.js";
import { LimitExceeded } from "../source/diagnostics.js";
import { CODE_SECTION, HEADER_BYTES, Reader, splitSections } from "./binary.js";

export const MOST_FUNCTION_BYTES = 7_654_321;
export const MOST_LOCALS = 50_000;

function refuse({ span }: FunctionDefinition, limit: string): never {
  throw new LimitExceeded(span, `this code is too long to compile: engines allow one function ${limit}`, {
    hint: "move parts of it into functions of their own, or use --interpret",
  });
}

export function checkLocals(definition: FunctionDefinition, count: number): void {
  if (count > MOST_LOCALS) refuse(definition, `${MOST_LOCALS.toLocaleString("en")} locals`);
}

/** `longest` is the function with the most code. */
export function checkFunctionSizes(wasm: Uint8Array, longest: FunctionDefinition): void {
  const code = new Reader(splitSections(wasm.subarray(HEADER_BYTES)).find(({ id }) => id === CODE_SECTION)?.content);
  if (code.list(() => code.sized().length).some((bytes) => bytes > MOST_FUNCTION_BYTES))
    refuse(longest, `${MOST_FUNCTION_BYTES.toLocaleString("en")} bytes`);
}
