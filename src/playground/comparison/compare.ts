// Times one program in both engines. It gets the input that was given beforehand, and never waits for more.

import { interpretWith } from "../../driver/interpret.js";
import { BENCH_SEED, type HeapRecord, type Timing, timeCompiled, timed } from "../../driver/measure.js";
import { Front } from "../../driver/translate.js";
import { type CompareTask, type Comparison, type Engine, isTooDeep, optionsOf } from "../workers/messages.js";
import { type EngineTimes, sample } from "./sampling.js";

export async function compare(
  { work, wasm, emptyWasm }: CompareTask,
  onEngine: (engine: Engine) => void,
): Promise<Comparison> {
  const { source, input } = work;
  const fingerprints = new Set<string>();
  let heap: HeapRecord | undefined;

  async function measure(run: () => Promise<Timing>, startUp: () => Promise<Timing>): Promise<EngineTimes> {
    const times = await sample(async () => {
      const { ms, fingerprint } = await run();
      fingerprints.add(fingerprint);
      return ms;
    });
    return { ...times, startUpMs: (await sample(async () => (await startUp()).ms)).medianMs };
  }

  async function runCompiled(): Promise<Timing> {
    const timing = await timeCompiled(wasm, input);
    heap = timing.heap;
    return timing;
  }

  onEngine("compiled");
  const compiled = await measure(runCompiled, () => timeCompiled(emptyWasm, "")).catch((error: unknown) =>
    isTooDeep(error) ? undefined : Promise.reject(error),
  );
  onEngine("interpreted");
  const interpreted = await measure(
    () => timed((write) => interpretWith(source, optionsOf(work), { write, input, seed: BENCH_SEED })),
    () => timed(() => new Front(source, optionsOf(work)).program()),
  );
  return { compiled, interpreted, outputsAgree: fingerprints.size === 1, moduleBytes: wasm.length, heap };
}
