// Times one program in both engines. It gets the input that was given beforehand, and never waits for more.

import { interpretWith } from "../../driver/interpret.js";
import { BENCH_SEED, type HeapRecord, type Timing, timeCompiled, timed } from "../../driver/measure.js";
import { Front } from "../../driver/translate.js";
import { givenInput } from "../programs/work.js";
import { type CompareTask, type Comparison, isTooDeep, optionsOf, type RunnerMessage } from "../workers/messages.js";
import { type EngineTimes, sample } from "./sampling.js";

export async function compare(
  { work, wasm, emptyWasm }: CompareTask,
  tell: (progress: RunnerMessage) => void,
): Promise<Comparison> {
  const { source } = work;
  const fingerprints = new Set<string>();
  let heap: HeapRecord | undefined;

  let hasInputEnded = false;

  /** The input for one run. Its last line is ended, so that more is asked for only by a read that finds nothing. */
  function input(): () => string | undefined {
    const pieces = givenInput(work);
    return () => {
      if (pieces.length === 0 && !hasInputEnded) {
        hasInputEnded = true;
        tell({ kind: "input ended" });
      }
      return pieces.pop();
    };
  }

  async function measure(run: () => Promise<Timing>, startUp: () => Promise<Timing>): Promise<EngineTimes> {
    const times = await sample(async () => {
      const { ms, fingerprint } = await run();
      fingerprints.add(fingerprint);
      return ms;
    });
    return { ...times, startUpMs: (await sample(async () => (await startUp()).ms)).medianMs };
  }

  async function runCompiled(): Promise<Timing> {
    const timing = await timeCompiled(wasm, input());
    heap = timing.heap;
    return timing;
  }

  tell({ kind: "timing", engine: "compiled" });
  const compiled = await measure(runCompiled, () => timeCompiled(emptyWasm, "")).catch((error: unknown) =>
    isTooDeep(error) ? undefined : Promise.reject(error),
  );
  tell({ kind: "timing", engine: "interpreted" });
  const interpreted = await measure(
    () => timed((write) => interpretWith(source, optionsOf(work), { write, input: input(), seed: BENCH_SEED })),
    () => timed(() => new Front(source, optionsOf(work)).program()),
  );
  return { compiled, interpreted, outputsAgree: fingerprints.size === 1, moduleBytes: wasm.length, heap };
}
