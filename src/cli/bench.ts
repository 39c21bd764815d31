// `dwasm bench`.

import { DEFAULT_MAX_HEAP_MB } from "../../runtime/host/errors.js";
import { interpretWith } from "../driver/interpret.js";
import {
  bytesText,
  millisecondsText,
  type Summary,
  speedUpText,
  summarise,
  type Timing,
  timeCompiled,
  timed,
} from "../driver/measure.js";
import { backgroundWorkDone, heapWatcher } from "./engine.js";
import { displayName, optionsFor, sourceText } from "./files.js";
import { type BenchJob, PROGRAM_FAILED } from "./jobs.js";
import { isReportable, isTerminal, report, STDERR, say, standardInput, writeOutput } from "./terminal.js";

interface Result {
  readonly file: string;
  readonly runs: number;
  readonly outputsAgree: boolean;
  readonly compiled: Summary;
  readonly interpreted: Summary;
  readonly speedUp: number;
  readonly compileMs: number;
  readonly moduleBytes: number;
  readonly peakHeapBytes: number;
  readonly collections: number;
}

const BAR_CELLS = 40;

/** Reads standard input only if a program asks, and gives every run the same. */
function replayedInput(): () => () => string | undefined {
  const read = standardInput();
  const pieces: (string | undefined)[] = [];
  return () => {
    let index = 0;
    return () => {
      if (index === pieces.length) pieces.push(read());
      return pieces[index++];
    };
  };
}

function showProgress(text: string): void {
  if (isTerminal(STDERR)) say(`\r\x1b[K${text}`, "");
}

async function measure(file: string, job: BenchJob, input: ReturnType<typeof replayedInput>): Promise<Result> {
  const { compileWith } = await import("../driver/compile.js");
  const source = sourceText(file);
  const options = optionsFor(file, job);
  const name = displayName(file);
  showProgress(`${name}: compiling`);
  // The first compilation also loads Binaryen.
  const { wasm } = await compileWith(source, options, {});
  const compilation = await timed(() => compileWith(source, options, {}));

  await backgroundWorkDone();

  const compiledRuns = [];
  const interpretedRuns: Timing[] = [];
  for (let run = 1; run <= job.runs; run++) {
    showProgress(`${name}: run ${run} of ${job.runs}, compiled`);
    compiledRuns.push(await timeCompiled(wasm, input()));
    showProgress(`${name}: run ${run} of ${job.runs}, interpreted`);
    interpretedRuns.push(
      await timed((write) =>
        interpretWith(source, options, { write, input: input(), isHeapFull: heapWatcher(DEFAULT_MAX_HEAP_MB) }),
      ),
    );
  }
  const compiled = summarise(compiledRuns.map(({ ms }) => ms));
  const interpreted = summarise(interpretedRuns.map(({ ms }) => ms));
  return {
    file: name,
    runs: job.runs,
    outputsAgree: new Set([...compiledRuns, ...interpretedRuns].map(({ fingerprint }) => fingerprint)).size === 1,
    compiled,
    interpreted,
    speedUp: interpreted.medianMs / compiled.medianMs,
    compileMs: compilation.ms,
    moduleBytes: wasm.length,
    peakHeapBytes: compiledRuns[0]?.heap.peakBytes ?? 0,
    collections: compiledRuns[0]?.heap.collections ?? 0,
  };
}

function resultText(result: Result): string {
  const { compiled, interpreted, speedUp } = result;
  const longest = Math.max(compiled.medianMs, interpreted.medianMs);
  const row = (label: string, { medianMs, minMs, maxMs }: Summary): string => {
    const bar = "█".repeat(Math.max(1, Math.round((BAR_CELLS * medianMs) / longest)));
    return `  ${label.padEnd(12)} ${bar.padEnd(BAR_CELLS)} ${millisecondsText(medianMs).padStart(9)}  (${millisecondsText(minMs)} to ${millisecondsText(maxMs)})`;
  };
  return [
    result.file,
    row("compiled", compiled),
    row("interpreted", interpreted),
    `  speed-up: compiled code is ${speedUpText(speedUp)}, by the median of ${result.runs}; the outputs ${result.outputsAgree ? "agree" : "DIFFER"}`,
    `  compile time ${millisecondsText(result.compileMs)}, module size ${bytesText(result.moduleBytes)}, peak heap ${bytesText(result.peakHeapBytes)}, collections ${result.collections}\n`,
  ].join("\n");
}

export async function benchCommand(job: BenchJob): Promise<number> {
  const input = replayedInput();
  const results: Result[] = [];
  for (const file of job.files) {
    try {
      const result = await measure(file, job, input).finally(() => showProgress(""));
      if (!job.json) writeOutput((results.length > 0 ? "\n" : "") + resultText(result));
      results.push(result);
    } catch (error) {
      if (!isReportable(error)) throw error;
      report(error);
    }
  }
  if (job.json) writeOutput(`${JSON.stringify(results, null, 2)}\n`);
  return results.filter(({ outputsAgree }) => outputsAgree).length === job.files.length ? 0 : PROGRAM_FAILED;
}
