// The stepper, which the playground and the debug adapter share. It moves through a run in both directions, and shows
// the step that it is at. It does no input or output of its own.

import type { Value } from "../interpreter/values.js";
import type { Program } from "../ir/nodes.js";
import { type Breakpoint, type Placement, placeBreakpoints, type Traps } from "./breakpoints.js";
import { Evaluator } from "./evaluator.js";
import { EvaluationError, parseExpression } from "./expressions.js";
import type { Notation } from "./notation.js";
import { type Memory, Painter } from "./picture.js";
import type { Run } from "./run.js";
import type { Snapshot, SnapshotOptions } from "./snapshot.js";
import { callAt, type OpenCall, OpenCalls } from "./stack.js";
import { Timeline, type TimelineOptions } from "./timeline.js";
import { Viewer } from "./viewer.js";

type Forwards = "into" | "over" | "out" | "continue" | "start";
type Backwards = "back" | "backOver" | "backOut" | "backContinue";

/**
 * "start" is like "continue", but a breakpoint at the current step counts too. A number is the step to go to, whatever
 * breakpoints are on the way.
 */
export type Motion = Forwards | Backwards | number;

/** Why a move stopped. After "input" or "unfinished", `proceed` goes on with it. */
export type Reason = "step" | "breakpoint" | "end" | "error" | "input" | "unfinished";

interface Goal {
  readonly isReached: () => boolean;
  readonly heedsBreakpoints: boolean;
  /** The step that changes are marked from. By default that is the one before the last. */
  readonly since: number | undefined;
}

export class Stepper {
  /** Set if a move stopped at a breakpoint because its condition had no value. */
  conditionProblem: string | undefined;
  private readonly timeline: Timeline;
  /** The run is only taken to this step when something asks about it, so several moves back cost as much as one. */
  private current = 0;
  private goal: Goal | undefined;
  private since: number | undefined;
  private traps: Traps = new Map();
  /** Of the latest snapshot, and of the step that it was compared with. */
  private memories: Memory[] = [];

  constructor(
    program: Program,
    private readonly notation: Notation,
    options: TimelineOptions = {},
  ) {
    this.timeline = new Timeline(program, options);
  }

  get step(): number {
    return this.current;
  }

  /** The run, at the current step. */
  get run(): Run {
    this.timeline.goTo(this.current);
    // Running out of memory is the one thing that may happen at another step the second time.
    this.current = this.timeline.step;
    return this.timeline.run;
  }

  /** Replaces all the breakpoints. */
  setBreakpoints(breakpoints: readonly Breakpoint[]): Placement[] {
    const { program, watching } = this.timeline.run;
    const mainFile = program.main.span.source.name;
    const { placements, traps } = placeBreakpoints(breakpoints, mainFile, watching.outline, this.notation);
    this.traps = traps;
    return placements;
  }

  /** Gives the program more input. Undefined ends it. */
  supply(text: string | undefined): void {
    this.timeline.tape.supply(text);
  }

  /** A move forwards gives up after about `limitMs`, at whatever step it has reached. */
  move(motion: Motion, limitMs = Number.POSITIVE_INFINITY): Reason {
    this.goal = this.since = this.conditionProblem = undefined;
    switch (motion) {
      case "back":
        return this.jumpTo(this.current - 1);
      case "backOver":
      case "backOut":
        return this.jumpTo(this.earlierStatement(motion === "backOut"));
      case "backContinue":
        return this.findEarlierBreakpoint();
      default:
        if (typeof motion === "number" && !(motion > this.timeline.furthestStep)) return this.jumpTo(motion);
        if (typeof motion === "number") this.current = this.timeline.furthestStep;
        this.goal = this.goalOf(motion);
        return motion === "start" && this.isAtBreakpoint() ? "breakpoint" : this.proceed(limitMs);
    }
  }

  proceed(limitMs = Number.POSITIVE_INFINITY): Reason {
    const { goal, timeline, run } = this;
    if (goal === undefined || run.hasEnded) return this.reasonAtRest();
    const heedsBreakpoints = goal.heedsBreakpoints && this.traps.size > 0;
    let isAtBreakpoint = false;
    const hasArrived = (): boolean => {
      isAtBreakpoint = this.isAtBreakpoint();
      return isAtBreakpoint || goal.isReached();
    };
    const pause = timeline.advance(heedsBreakpoints ? hasArrived : goal.isReached, timeline.clock() + limitMs);
    this.current = timeline.step;
    this.since = goal.since;
    if (pause === "late") return "unfinished";
    if (pause === "input") return "input";
    this.goal = undefined;
    return isAtBreakpoint ? "breakpoint" : this.reasonAtRest();
  }

  private reasonAtRest(): Reason {
    const { furthestStep, isEndKnown } = this.timeline;
    if (this.current < furthestStep || !isEndKnown) return "step";
    return this.run.progress.error ? "error" : "end";
  }

  private jumpTo(step: number): Reason {
    this.current = Math.max(Math.floor(step) || 0, 0);
    return this.reasonAtRest();
  }

  private goalOf(motion: Forwards | number): Goal {
    const { run } = this;
    const { depth, step } = run.progress;
    const id = run.activations[depth]?.id;
    const isOutside = (): boolean => run.progress.depth < depth;
    // A tail call leaves the depth as it is, so the call's id is compared too.
    const isNext = (): boolean =>
      run.progress.kind === "statement" && run.progress.depth === depth && run.activations[depth]?.id === id;
    switch (motion) {
      case "into":
        return { isReached: () => true, heedsBreakpoints: true, since: step };
      case "over":
        return { isReached: () => isOutside() || isNext(), heedsBreakpoints: true, since: step };
      case "out":
        return { isReached: isOutside, heedsBreakpoints: true, since: step };
      case "continue":
      case "start":
        return { isReached: () => false, heedsBreakpoints: true, since: undefined };
      default:
        return { isReached: () => run.progress.step >= motion, heedsBreakpoints: false, since: undefined };
    }
  }

  /** The step of the statement before this one in its call; or, if there is none, of the one that made the call. */
  private earlierStatement(leavesCall: boolean): number {
    const { run } = this;
    for (let depth = run.progress.depth - Number(leavesCall); depth >= 0; depth--) {
      const activation = callAt(run, depth)?.activation;
      const step = activation?.latestStep === this.current ? activation.previousStep : (activation?.latestStep ?? -1);
      if (step >= 0) return step;
    }
    return 0;
  }

  private findEarlierBreakpoint(): Reason {
    const found = this.traps.size === 0 ? undefined : this.timeline.findLast(() => this.isAtBreakpoint(), this.current);
    this.conditionProblem = undefined;
    const reason = this.jumpTo(found ?? 0);
    return found === undefined ? reason : "breakpoint";
  }

  /** It is asked about the run wherever that is, which may be on the way to another step. */
  private isAtBreakpoint(): boolean {
    const { run } = this.timeline;
    const { position, kind, depth } = run.progress;
    const conditions = position && kind === "statement" ? this.traps.get(position) : undefined;
    const call = conditions && callAt(run, depth);
    if (!conditions || !call) return false;
    const evaluator = new Evaluator(this.timeline, call, new Viewer(run.watching, this.notation));
    try {
      return conditions.some((condition) => condition === undefined || evaluator.truth(condition));
    } catch (error) {
      if (!(error instanceof EvaluationError)) throw error;
      this.conditionProblem = error.message;
      return true;
    }
  }

  /** It serves until the next move or snapshot, as do the calls and the values below. */
  viewer(): Viewer {
    return new Viewer(this.run.watching, this.notation);
  }

  calls(): OpenCalls {
    return new OpenCalls(this.run);
  }

  /** Throws an EvaluationError if the text is no expression, or has no value. */
  evaluate(text: string, call: OpenCall): Value {
    return new Evaluator(this.timeline, call, this.viewer()).value(parseExpression(text, this.notation));
  }

  snapshot(options: SnapshotOptions = {}): Snapshot {
    const { timeline } = this;
    const before = this.memoryOf(Math.min(this.since ?? this.current, this.current - 1), options);
    const painter = new Painter(this.run, this.viewer(), options, before);
    const picture = painter.paint();
    this.memories = before ? [before, painter.memory] : [painter.memory];
    const { step, kind, error } = this.run.progress;
    return {
      step,
      furthestStep: timeline.furthestStep,
      isEndKnown: timeline.isEndKnown,
      kind,
      ...(error && { error: { message: error.reason, hint: error.hint, report: error.format() } }),
      outputLength: timeline.tape.written,
      ...picture,
    };
  }

  private memoryOf(step: number, options: SnapshotOptions): Memory | undefined {
    const known = this.memories.find((memory) => memory.step === step);
    if (known || step < 0) return known;
    const { timeline } = this;
    timeline.goTo(step);
    const painter = new Painter(timeline.run, new Viewer(timeline.run.watching, this.notation), options, undefined);
    painter.paint();
    return painter.memory;
  }
}
