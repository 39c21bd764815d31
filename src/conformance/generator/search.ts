// Looks for programs on which someone's interpreter differs from ours, and shrinks each that it finds.

import { Choices } from "../../support/choices.js";
import { isFailure, type Verdict } from "../../testing/verdict.js";
import type { Examiner, Trial } from "../examiner.js";
import type { Experiment } from "../markers.js";
import { experimentFor } from "./oracle.js";
import type { Piece } from "./pieces.js";
import type { Repertoire } from "./repertoire.js";
import { shrink } from "./shrink.js";
import { ProgramWriter } from "./statements.js";

export interface Difference {
  readonly experiment: Experiment;
  readonly trial: Trial;
}

export interface GeneratedResult extends Verdict {
  readonly seed: number;
  /** The smallest program found that fails in the same way. */
  readonly difference?: Difference;
}

interface Generated extends Experiment {
  readonly seed: number;
  readonly program: readonly Piece[];
}

/** One fault shows in many programs, and each takes a while to shrink, so the search ends after this many. */
const MOST_DIFFERENCES = 10;
const BATCH_SIZE = 20;
const SHRINKING_MS = 60_000;
/** While a hang is shrunk, a run that takes this many times as long as a sound one is taken to hang too. */
const PATIENCE = 5;
const LEAST_PATIENCE_SECONDS = 0.5;

/** The seed's program. Drafts that are unfair are thrown away, which is about one in three. */
export function generate(seed: number, repertoire: Repertoire): Generated {
  const choices = new Choices(seed);
  for (;;) {
    const program = new ProgramWriter(choices, repertoire).program();
    const experiment = experimentFor(program, repertoire);
    if (experiment) return { ...experiment, seed, program };
  }
}

async function smallestLike(
  { program, ...experiment }: Generated,
  trial: Trial,
  examiner: Examiner,
  repertoire: Repertoire,
): Promise<Difference> {
  let smallest: Difference = { experiment, trial };
  const patience = Math.max(LEAST_PATIENCE_SECONDS, PATIENCE * examiner.usualSeconds);
  const tried = new Set<string>();
  const failsAlike = async (candidate: readonly Piece[]): Promise<boolean> => {
    const smaller = experimentFor(candidate, repertoire);
    if (smaller === undefined || tried.has(smaller.source)) return false;
    tried.add(smaller.source);
    const retrial = await examiner.examine(smaller, patience);
    if (retrial.outcome === trial.outcome) smallest = { experiment: smaller, trial: retrial };
    return retrial.outcome === trial.outcome;
  };
  await shrink(program, failsAlike, Date.now() + SHRINKING_MS);
  return smallest;
}

/** One result for each seed, in order. `onProgress` hears of a difference once it has been shrunk. */
export async function searchForDifferences(
  seeds: readonly number[],
  examiner: Examiner,
  repertoire: Repertoire,
  onProgress: (result: GeneratedResult) => void | Promise<void> = () => {},
): Promise<GeneratedResult[]> {
  const results: GeneratedResult[] = [];
  let differences = 0;
  while (results.length < seeds.length && differences < MOST_DIFFERENCES) {
    const batch = seeds.slice(results.length, results.length + BATCH_SIZE).map((seed) => generate(seed, repertoire));
    for (const [index, trial] of (await examiner.examineAll(batch)).entries()) {
      if (differences === MOST_DIFFERENCES) break;
      const generated = batch[index] as Generated;
      let result: GeneratedResult = { seed: generated.seed, outcome: "passed" };
      if (isFailure(trial)) {
        const difference = await smallestLike(generated, trial, examiner, repertoire);
        result = { ...result, outcome: trial.outcome, message: difference.trial.message, difference };
        differences++;
      }
      results.push(result);
      await onProgress(result);
    }
  }
  const message = `the search ends after ${MOST_DIFFERENCES} differences`;
  return [...results, ...seeds.slice(results.length).map((seed) => ({ seed, outcome: "skipped", message }) as const)];
}
