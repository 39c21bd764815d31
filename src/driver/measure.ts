// Times one run of a program in either engine, for `dwasm bench` and the playground.

import type { Write } from "../../runtime/host/output.js";
import { execute, type Surroundings } from "../../runtime/host/run.js";

export interface Timing {
  readonly ms: number;
  /** Equal for equal outputs, however they were cut into pieces. */
  readonly fingerprint: string;
}

interface HeapSample {
  /** Which collection it was, from 1. */
  readonly collection: number;
  readonly size: number;
  readonly live: number;
}

export interface HeapRecord {
  /** The size at the end, as the heap never shrinks. It may have grown since the last collection. */
  peakBytes: number;
  collections: number;
  /** Evenly spaced collections, a few hundred at most, and the last. */
  samples: HeapSample[];
}

const MOST_SAMPLES = 400;

/** Every run that is compared must draw the same random numbers. */
export const BENCH_SEED = 1n;

/** The time spent on the fingerprint is not the program's, and is left out. */
export async function timed(work: (write: Write) => unknown): Promise<Timing> {
  let hash = 0;
  let length = 0;
  let overhead = 0;
  const start = performance.now();
  await work((text) => {
    const before = performance.now();
    for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
    length += text.length;
    overhead += performance.now() - before;
  });
  return { ms: performance.now() - start - overhead, fingerprint: `${length}:${hash}` };
}

export async function timeCompiled(
  wasm: Uint8Array,
  input: Surroundings["input"],
  { seed = BENCH_SEED, largeStack }: Pick<Surroundings, "seed" | "largeStack"> = {},
): Promise<Timing & { heap: HeapRecord }> {
  const heap: HeapRecord = { peakBytes: 0, collections: 0, samples: [] };
  let spacing = 1;
  let last: HeapSample | undefined;
  const onHeap = (size: number, live: number | undefined): void => {
    heap.peakBytes = Math.max(heap.peakBytes, size);
    if (live === undefined) return;
    last = { collection: ++heap.collections, size, live };
    if ((last.collection - 1) % spacing !== 0 || heap.samples.push(last) < MOST_SAMPLES) return;
    heap.samples = heap.samples.filter((_, index) => index % 2 === 0);
    spacing *= 2;
  };
  const timing = await timed((write) => execute(wasm, { write, input, seed, largeStack, onHeap }));
  if (last && last !== heap.samples.at(-1)) heap.samples.push(last);
  return { ...timing, heap };
}

export interface Summary {
  readonly medianMs: number;
  readonly minMs: number;
  readonly maxMs: number;
}

export function summarise(times: readonly number[]): Summary {
  const sorted = [...times].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const at = (index: number): number => sorted[index] ?? 0;
  return { medianMs: (at(Math.floor(middle)) + at(Math.ceil(middle))) / 2, minMs: at(0), maxMs: at(sorted.length - 1) };
}

export function millisecondsText(ms: number): string {
  return ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms >= 100 ? 0 : ms >= 1 ? 1 : 2)} ms`;
}

export function bytesText(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 2 ** 20 ? `${(bytes / 1024).toFixed(1)} KB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
}

export function speedUpText(ratio: number): string {
  return ratio >= 1 ? `${ratio.toFixed(1)}× as fast` : `${(1 / ratio).toFixed(1)}× as slow`;
}
