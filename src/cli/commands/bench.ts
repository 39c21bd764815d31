// `dwasm bench`.

import { DEFAULT_MAX_HEAP_MB } from "../../../runtime/host/errors.js";
import { interpretWith } from "../../driver/interpret.js";
import {
  BENCH_SEED,
  bytesText,
  millisecondsText,
  type Summary,
  speedUpText,
  summarise,
  type Timing,
  timeCompiled,
  timed,
} from "../../driver/measure.js";
import { type BenchJob, PROGRAM_FAILED } from "../jobs.js";
import { compileSource } from "../loading/compiler.js";
import { backgroundWorkDone, heapWatcher } from "../loading/engine.js";
import { displayName, optionsFor, sourceText } from "../system/files.js";
import {
  isReportable,
  isTerminal,
  report,
  STDERR,
  STDIN,
  say,
  standardInput,
  writeOutput,
} from "../system/terminal.js";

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

function showProgress(text: string): void {
  if (isTerminal(STDERR)) say(`\r\x1b[K${text}`, "");
}

/** Reads standard input only as far as a program asks, and gives every run the same. */
class ReplayedInput {
  private readonly read = standardInput();
  private readonly pieces: (string | undefined)[] = [];

  private more(): void {
    if (this.pieces.length === 0 && isTerminal(STDIN)) {
      showProgress("");
      say("The program reads input, and its own output is not shown. Type the input once; Ctrl-D ends it.");
    }
    this.pieces.push(this.read());
  }

  /** A run that had to wait for its input is made again, so that the wait is not timed. */
  async give<Result>(run: (input: () => string | undefined) => Promise<Result>): Promise<Result> {
    const known = this.pieces.length;
    let index = 0;
    const result = await run(() => {
      if (index === this.pieces.length) this.more();
      return this.pieces[index++];
    });
    return this.pieces.length === known ? result : this.give(run);
  }
}

async function measure(file: string, job: BenchJob, replayed: ReplayedInput): Promise<Result> {
  const source = sourceText(file);
  const options = optionsFor(file, job);
  const name = displayName(file);
  const seed = job.seed ?? BENCH_SEED;
  showProgress(`${name}: compiling`);
  // The first compilation also loads Binaryen.
  const { wasm } = await compileSource(source, options, {});
  const compilation = await timed(() => compileSource(source, options, {}));

  await backgroundWorkDone();

  const compiledRuns = [];
  const interpretedRuns: Timing[] = [];
  for (let run = 1; run <= job.runs; run++) {
    showProgress(`${name}: run ${run} of ${job.runs}, compiled`);
    compiledRuns.push(await replayed.give((input) => timeCompiled(wasm, input, { seed, largeStack: true })));
    showProgress(`${name}: run ${run} of ${job.runs}, interpreted`);
    const surroundings = { seed, largeStack: true, isHeapFull: heapWatcher(DEFAULT_MAX_HEAP_MB) };
    interpretedRuns.push(
      await replayed.give((input) =>
        timed((write) => interpretWith(source, options, { ...surroundings, write, input })),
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
  const input = new ReplayedInput();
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
