// Settings of V8 that the library cannot reach from a browser.

import { loadV8, loadVm } from "./node.js";

const BYTES_PER_MB = 2 ** 20;

/** Tells the interpreter when the live data has passed a limit, counted from what is in use now. */
export function heapWatcher(maxHeapMb: number): () => boolean {
  let limit: number | undefined;
  let nextCollection = 0;
  let collect: (() => void) | undefined;
  const used = (): number => loadV8().getHeapStatistics().used_heap_size;
  return () => {
    limit ??= used() + maxHeapMb * BYTES_PER_MB;
    if (used() <= Math.max(limit, nextCollection)) return false;
    // Garbage counts as used until it is collected.
    if (collect === undefined) {
      loadV8().setFlagsFromString("--expose-gc");
      collect = loadVm().runInNewContext("gc");
    }
    collect?.();
    nextCollection = used() * 1.25;
    return used() > limit;
  };
}
