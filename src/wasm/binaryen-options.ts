// Keeps a module's bytes independent of what else in the process uses Binaryen.

import binaryen from "binaryen";

/** Binaryen's options are global, and the embedding program may use Binaryen too. */
export function withOptions<Result>(work: () => Result): Result {
  const options = [
    [binaryen.getOptimizeLevel, binaryen.setOptimizeLevel, 2],
    [binaryen.getShrinkLevel, binaryen.setShrinkLevel, 0],
    [binaryen.getAlwaysInlineMaxSize, binaryen.setAlwaysInlineMaxSize, 1 << 20],
  ] as const;
  const saved = options.map(([get]) => get());
  const keptNames = binaryen.getDebugInfo();
  for (const [, set, value] of options) set(value);
  binaryen.setDebugInfo(true);
  try {
    return work();
  } finally {
    for (const [index, [, set]] of options.entries()) set(saved[index] ?? 0);
    binaryen.setDebugInfo(keptNames);
  }
}
