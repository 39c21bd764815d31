// Drops the parts of the runtime that a program cannot need.

import binaryen from "binaryen";
import { RUNTIME_PREFIX } from "./assembler.js";

/**
 * Only `+` makes old versions of arrays, or ropes, but every read is ready to meet one. So following calls is not
 * enough to see that a program without the `makers` never needs the `handlers`. The runtime exports them all,
 * which keeps them from being inlined or renamed.
 */
const FORMS = [
  { makers: ["arrayAppend", "arrayJoin"], handlers: ["logChange", "revive", "versionGet"] },
  { makers: ["stringJoin"], handlers: ["compareRopes", "sliceOfRope", "tryFlatten"] },
];

/** Binaryen's type declarations leave this out. */
const { Function: Functions } = binaryen as unknown as {
  Function: { setBody(target: binaryen.FunctionRef, body: binaryen.ExpressionRef): void };
};

export function removeUnused(module: binaryen.Module): void {
  const linked = (names: readonly string[]): binaryen.FunctionRef[] =>
    names.map((name) => module.getFunction(RUNTIME_PREFIX + name)).filter((found) => found !== 0);
  module.runPasses(["remove-unused-module-elements"]);
  const idle = FORMS.flatMap(({ makers, handlers }) => (linked(makers).length === 0 ? linked(handlers) : []));
  if (idle.length === 0) return;
  // A handler without a result is called whatever the form, and does nothing for the ordinary one.
  for (const handler of idle) {
    const hasResult = binaryen.getFunctionInfo(handler).results !== binaryen.none;
    Functions.setBody(handler, hasResult ? module.unreachable() : module.nop());
  }
  module.runPasses(["remove-unused-module-elements"]);
}
