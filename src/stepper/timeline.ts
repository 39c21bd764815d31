// A run that can be taken to any of its steps. A run is fixed by its input and its seed, so going back is running again
// from an earlier step. Mostly that is a checkpoint a few hundred steps before, which the journal can go back to. The
// journal's memory is bounded, so for a step that is long past, it is the start of the run.

import type { Program } from "../ir/nodes.js";
import type { Checkpoint, Journal } from "./journal.js";
import { Run } from "./run.js";
import { NoInputYet, Tape, type TapeOptions, type TapePosition } from "./tape.js";

export interface TimelineOptions extends TapeOptions {
  readonly seed?: bigint | undefined;
  readonly maxHeapBytes?: number | undefined;
  /** In milliseconds. Tests give one that makes checkpoints come often. */
  readonly clock?: (() => number) | undefined;
  /** The memory that may go to making steps back quick. */
  readonly journalWords?: number | undefined;
}

/** Why a run stopped going forwards. */
export type Pause = "arrived" | "ended" | "late" | "input";

const STEPS_BETWEEN_LOOKS = 16;
/** A checkpoint is due when the last is this far back, by any of the three. */
const GAP_STEPS = 1024;
const GAP_MS = 4;
const GAP_WORDS = 2 ** 20;
/** About 130 MB. */
const USUAL_JOURNAL_WORDS = 2 ** 24;
/** Undoing a step is about this many times quicker than taking it. */
const UNDO_SPEED = 4;

export class Timeline {
  readonly run: Run;
  readonly tape: Tape;
  readonly clock: () => number;
  furthestStep = 0;
  isEndKnown = false;
  private readonly journal: Journal;
  private readonly journalWords: number;
  private readonly tapePositions = new WeakMap<Checkpoint, TapePosition>();

  constructor(program: Program, options: TimelineOptions) {
    const { seed, maxHeapBytes, clock = (): number => performance.now() } = options;
    this.clock = clock;
    this.journalWords = options.journalWords ?? USUAL_JOURNAL_WORDS;
    this.tape = new Tape(options);
    this.run = new Run(program, { input: this.tape.input, output: this.tape.output, seed, maxHeapBytes });
    this.journal = this.run.watching.journal;
    this.run.advance(() => true);
    this.isEndKnown = this.run.hasEnded;
  }

  get step(): number {
    return this.run.progress.step;
  }

  /** Goes on to the next step at which `hasArrived` holds, unless the clock reaches `deadline` first. */
  advance(hasArrived: () => boolean, deadline = Number.POSITIVE_INFINITY): Pause {
    const { run, clock, journal } = this;
    if (run.hasEnded) return "ended";
    let checkpoint = this.addCheckpoint();
    let due = clock() + GAP_MS;
    let untilLook = STEPS_BETWEEN_LOOKS;
    let pause: Pause = "arrived";
    const look = (): boolean => {
      untilLook = STEPS_BETWEEN_LOOKS;
      const now = clock();
      if (
        now >= due ||
        this.step - checkpoint.progress.step >= GAP_STEPS ||
        journal.words - checkpoint.words >= GAP_WORDS
      ) {
        checkpoint = this.addCheckpoint();
        due = now + GAP_MS;
      }
      if (now >= deadline) pause = "late";
      return now >= deadline;
    };
    try {
      run.advance(() => hasArrived() || (--untilLook === 0 && look()));
    } catch (error) {
      if (!(error instanceof NoInputYet)) throw error;
      // The read broke off in the middle of a step, so the state at that step's start has to be made again.
      this.goBackTo(this.step);
      pause = "input";
    }
    if (this.step > this.furthestStep || run.hasEnded) {
      this.furthestStep = this.step;
      this.isEndKnown = run.hasEnded;
    }
    return run.hasEnded ? "ended" : pause;
  }

  /** `step` must have been reached before. */
  goTo(step: number): void {
    const { run } = this;
    if (step < this.step) this.goBackTo(step);
    else if (step > this.step) this.advance(() => run.progress.step === step);
  }

  private goBackTo(step: number): void {
    const { run, journal } = this;
    const isNearStart = step * UNDO_SPEED < this.step - step;
    const checkpoint = isNearStart ? undefined : journal.checkpoints.findLast(({ progress }) => progress.step <= step);
    Object.assign(this.tape, (checkpoint && this.tapePositions.get(checkpoint)) ?? { reads: 0, written: 0 });
    if (checkpoint) {
      run.progress = journal.rollBack(checkpoint);
    } else {
      run.restart();
      run.advance(() => true);
    }
    this.goTo(step);
  }

  /** The last step before `end` at which `matches` holds. It leaves the run at any step. */
  findLast(matches: () => boolean, end: number): number | undefined {
    const { run } = this;
    // Each stretch is longer than all those after it, so the whole search costs a few times the distance that it covers.
    for (let until = end, length = GAP_STEPS; until > 0; until -= length, length *= 4) {
      const last = until - 1;
      let found: number | undefined;
      const look = (): boolean => {
        if (matches()) found = run.progress.step;
        return run.progress.step === last;
      };
      this.goTo(Math.max(0, until - length));
      if (!look()) this.advance(look);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private addCheckpoint(): Checkpoint {
    const { reads, written } = this.tape;
    const checkpoint = this.journal.addCheckpoint(this.run.progress);
    this.tapePositions.set(checkpoint, { reads, written });
    this.journal.trim(this.journalWords);
    return checkpoint;
  }
}
