// A run that can be taken to any of its steps. A run is fixed by its input and its seed, so going back is running again
// from an earlier step. To keep that short, a copy of the whole state is put aside now and then: a checkpoint.
//
// A checkpoint is due when the time since the last is a few times what copying took. So copying slows a run by a fixed
// share, and going back takes a few times as long as one copy, however long the run has been.

import type { Program } from "../ir/nodes.js";
import { Copier, TooMuchToCopy } from "./copier.js";
import { copyOfState, Run, type State } from "./run.js";
import { NoInputYet, Tape, type TapeOptions, type TapePosition } from "./tape.js";

export interface TimelineOptions extends TapeOptions {
  readonly seed?: bigint | undefined;
  readonly maxHeapBytes?: number | undefined;
  /** In milliseconds. Tests give one that makes checkpoints come often. */
  readonly clock?: (() => number) | undefined;
}

interface Checkpoint extends TapePosition {
  readonly step: number;
  readonly state: State;
  readonly words: number;
}

/** Why a run stopped going forwards. */
export type Pause = "arrived" | "ended" | "late" | "input";

const STEPS_BETWEEN_LOOKS = 32;
const LEAST_GAP_MS = 15;
const GAP_PER_COPY = 3;
const MOST_CHECKPOINTS = 48;
/** For all checkpoints together: about 130 MB. */
const MOST_WORDS = 2 ** 24;

export class Timeline {
  readonly run: Run;
  readonly tape: Tape;
  readonly clock: () => number;
  furthestStep = 0;
  isEndKnown = false;
  /** In the order of their steps. The first is at step 0, and is never dropped. */
  private readonly checkpoints: Checkpoint[] = [];
  private gapMs = LEAST_GAP_MS;
  /** How long the run has taken since the checkpoint before it. */
  private sinceCheckpointMs = 0;

  constructor(program: Program, options: TimelineOptions) {
    const { seed, maxHeapBytes, clock = (): number => performance.now() } = options;
    this.clock = clock;
    this.tape = new Tape(options);
    this.run = new Run(program, { input: this.tape.input, output: this.tape.output, seed, maxHeapBytes });
    this.run.advance(() => true);
    this.isEndKnown = this.run.hasEnded;
    if (!this.isEndKnown) this.addCheckpoint(Number.POSITIVE_INFINITY);
  }

  get step(): number {
    return this.run.progress.step;
  }

  /** Goes on to the next step at which `hasArrived` holds, unless the clock reaches `deadline` first. */
  advance(hasArrived: () => boolean, deadline = Number.POSITIVE_INFINITY): Pause {
    for (;;) {
      const pause = this.advanceToCheckpoint(hasArrived, deadline);
      if (this.step > this.furthestStep || this.run.hasEnded) {
        this.furthestStep = this.step;
        this.isEndKnown = this.run.hasEnded;
      }
      if (pause !== undefined) return pause;
      this.addCheckpoint(MOST_WORDS);
    }
  }

  /** Gives undefined if it stopped because a checkpoint is due. */
  private advanceToCheckpoint(hasArrived: () => boolean, deadline: number): Pause | undefined {
    const { run, clock } = this;
    const start = clock();
    const due = start + this.gapMs - this.sinceCheckpointMs;
    let pause: Pause | undefined;
    let untilLook = STEPS_BETWEEN_LOOKS;
    const shouldStop = (): boolean => {
      if (hasArrived()) {
        pause = "arrived";
        return true;
      }
      if (--untilLook > 0) return false;
      untilLook = STEPS_BETWEEN_LOOKS;
      const now = clock();
      if (now >= deadline) pause = "late";
      return now >= deadline || now >= due;
    };
    try {
      run.advance(shouldStop);
    } catch (error) {
      if (!(error instanceof NoInputYet)) throw error;
      // The read broke off in the middle of a step, so the state at that step's start has to be made again.
      const { step } = this;
      this.restore(this.checkpointFor(step));
      this.goTo(step);
      return "input";
    }
    this.sinceCheckpointMs += clock() - start;
    return run.hasEnded ? "ended" : pause;
  }

  /** `step` must have been reached before. */
  goTo(step: number): void {
    if (step === this.step) return;
    const checkpoint = this.checkpointFor(step);
    // Restoring costs a copy, so it is not worth it for the few steps of an ordinary move forwards.
    if (step < this.step || checkpoint.step > this.step + checkpoint.words / 8) this.restore(checkpoint);
    const { run } = this;
    if (step > this.step) this.advance(() => run.progress.step === step);
  }

  /** The last step before `end` at which `matches` holds. It leaves the run at any step. */
  findLast(matches: () => boolean, end: number): number | undefined {
    const { run } = this;
    for (let last = end - 1; last >= 0; ) {
      const checkpoint = this.checkpointFor(last);
      const until = last;
      let found: number | undefined;
      const look = (): boolean => {
        if (matches()) found = run.progress.step;
        return run.progress.step === until;
      };
      this.restore(checkpoint);
      if (!look()) this.advance(look);
      if (found !== undefined) return found;
      last = checkpoint.step - 1;
    }
    return undefined;
  }

  private checkpointFor(step: number): Checkpoint {
    return this.checkpoints.findLast((checkpoint) => checkpoint.step <= step) as Checkpoint;
  }

  private restore({ state, reads, written }: Checkpoint): void {
    this.run.restore(copyOfState(state, new Copier()));
    Object.assign(this.tape, { reads, written });
    this.sinceCheckpointMs = 0;
  }

  private addCheckpoint(mostWords: number): void {
    const { step, checkpoints, clock } = this;
    const { reads, written } = this.tape;
    this.sinceCheckpointMs = 0;
    const start = clock();
    const copier = new Copier(mostWords);
    try {
      const state = copyOfState(this.run.state(), copier);
      const index = checkpoints.findLastIndex((checkpoint) => checkpoint.step < step) + 1;
      const replaced = Number(checkpoints[index]?.step === step);
      checkpoints.splice(index, replaced, { step, state, reads, written, words: copier.words });
      this.thinOut(step);
      this.gapMs = Math.max(LEAST_GAP_MS, GAP_PER_COPY * (clock() - start));
    } catch (error) {
      if (!(error instanceof TooMuchToCopy)) throw error;
      this.gapMs = 2 * this.gapMs + GAP_PER_COPY * (clock() - start);
    }
  }

  /** Drops the checkpoints that leave the smallest gaps for their distance from `step`, so near ones stay dense. */
  private thinOut(step: number): void {
    const { checkpoints } = this;
    const words = (): number => checkpoints.slice(1).reduce((sum, checkpoint) => sum + checkpoint.words, 0);
    while (checkpoints.length > MOST_CHECKPOINTS || words() > MOST_WORDS) {
      const losses = checkpoints.map((checkpoint, index) => {
        const [before, after] = [checkpoints[index - 1], checkpoints[index + 1]];
        if (before === undefined || checkpoint.step === step) return Number.POSITIVE_INFINITY;
        return ((after?.step ?? this.furthestStep) - before.step) / Math.sqrt(Math.abs(checkpoint.step - step));
      });
      checkpoints.splice(losses.indexOf(Math.min(...losses)), 1);
    }
  }
}
