// Binaryen's part in making the code good: inlining, and tidying the flat code that the emitter makes.
// The runtime was optimised when it was built, so only the program's own functions are worked on.

import binaryen from "binaryen";

/** Nothing here merges similar code, which would leave two calls with one place in the error table. */
const PASSES = [
  "dce",
  "remove-unused-names",
  "merge-blocks",
  "precompute-propagate",
  "optimize-instructions",
  "simplify-locals-nostructure",
  "vacuum",
  "remove-unused-brs",
  "reorder-locals",
  "coalesce-locals",
  "simplify-locals",
  "vacuum",
  "remove-unused-brs",
  "remove-unused-names",
  "merge-blocks",
  "precompute",
  "optimize-instructions",
  "rse",
  "vacuum",
  "const-hoisting",
  "reorder-locals",
];

/**
 * In emitted statements. These passes nest statements into expressions, and Binaryen overflows the stack on
 * one some 3,000 deep. A heavier function is left for the engine's own optimiser.
 */
export const HEAVIEST_OPTIMISED = 2500;

/** Bars the functions added so far from being inlined. Any added afterwards will be. */
export function forbidInlining(module: binaryen.Module): void {
  binaryen.setPassArgument("no-inline", "*");
  module.runPasses(["no-inline"]);
  binaryen.setPassArgument("no-inline", null);
}

export function optimise(module: binaryen.Module, names: readonly string[]): void {
  module.runPasses(["inlining"]);
  for (const name of names) if (module.getFunction(name) !== 0) module.runPassesOnFunction(name, PASSES);
}
