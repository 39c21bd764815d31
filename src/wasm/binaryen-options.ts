// Keeps a module's bytes independent of what else in the process uses Binaryen.

import binaryen from "binaryen";

/** Sets an option, and gives a function that sets it back. */
function pin<Value>(get: () => Value, set: (value: Value) => unknown, value: Value): () => void {
  const saved = get();
  set(value);
  return () => void set(saved);
}

/**
 * Binaryen's options are global, and a program that embeds this compiler may use the same Binaryen. So this sets every
 * option that can be read back, and restores it afterwards. The lists of pass arguments and of passes to skip cannot be
 * read back, so they are only cleared. That harms no user of the published dwasm package, which bundles its own copy of
 * Binaryen.
 */
export function withOptions<Result>(work: () => Result): Result {
  const restorers = [
    pin(binaryen.getOptimizeLevel, binaryen.setOptimizeLevel, 2),
    pin(binaryen.getShrinkLevel, binaryen.setShrinkLevel, 0),
    pin(binaryen.getDebugInfo, binaryen.setDebugInfo, true),
    pin(binaryen.getTrapsNeverHappen, binaryen.setTrapsNeverHappen, false),
    pin(binaryen.getClosedWorld, binaryen.setClosedWorld, false),
    pin(binaryen.getLowMemoryUnused, binaryen.setLowMemoryUnused, false),
    pin(binaryen.getZeroFilledMemory, binaryen.setZeroFilledMemory, false),
    pin(binaryen.getFastMath, binaryen.setFastMath, false),
    pin(binaryen.getGenerateStackIR, binaryen.setGenerateStackIR, false),
    pin(binaryen.getOptimizeStackIR, binaryen.setOptimizeStackIR, false),
    pin(binaryen.getAlwaysInlineMaxSize, binaryen.setAlwaysInlineMaxSize, 1 << 20),
    pin(binaryen.getFlexibleInlineMaxSize, binaryen.setFlexibleInlineMaxSize, 20),
    pin(binaryen.getOneCallerInlineMaxSize, binaryen.setOneCallerInlineMaxSize, -1),
    pin(binaryen.getAllowInliningFunctionsWithLoops, binaryen.setAllowInliningFunctionsWithLoops, false),
  ];
  binaryen.clearPassArguments();
  binaryen.clearPassesToSkip();
  try {
    return work();
  } finally {
    for (const restore of restorers) restore();
  }
}
