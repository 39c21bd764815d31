// Source text to a stepper.

import { heapLimitOf, type RunOptions, seedOf } from "../../runtime/host/options.js";
import { notationOf } from "../stepper/notations/index.js";
import { Stepper } from "../stepper/stepper.js";
import type { TimelineOptions } from "../stepper/timeline.js";
import { Front, type SourceOptions } from "./translate.js";

export interface StepOptions
  extends SourceOptions,
    Pick<RunOptions, "seed" | "maxHeapMb">,
    Pick<TimelineOptions, "input" | "asksForInput" | "write" | "clock" | "journalWords"> {}

/** Gives a stepper that is before the program's first statement. Throws a CompileError if there is no program. */
export function startStepping(source: string, options: StepOptions = {}): Stepper {
  const front = new Front(source, options);
  const { input, asksForInput, write, clock, journalWords, maxHeapMb } = options;
  const maxHeapBytes = maxHeapMb === undefined ? undefined : heapLimitOf(maxHeapMb);
  const surroundings = { input, asksForInput, write, clock, journalWords, maxHeapBytes, seed: seedOf(options.seed) };
  return new Stepper(front.program(), notationOf(front.languageName), surroundings);
}
