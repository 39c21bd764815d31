// One run of a program that can stop at any step and go on later. It only goes forwards; timeline.ts takes it back.
//
// The interpreter keeps its frames on the heap, so stopping needs no coroutine: a probe notes the frame and the next
// instruction, and throws. Going on is a new call of `execute` with those two.

import { Halt, RuntimeError } from "../../runtime/host/errors.js";
import { findCaptures } from "../analysis/captures.js";
import { execute } from "../interpreter/calls.js";
import { FIRST_PARAMETER_SLOT, type Frame, newFrame } from "../interpreter/frames.js";
import { LinearInstruction, Opcode, type PreparedBody } from "../interpreter/instructions.js";
import { type Environment, Machine } from "../interpreter/machine.js";
import { fixed } from "../interpreter/operands.js";
import { Random } from "../interpreter/random.js";
import type { OperationSite } from "../interpreter/sites.js";
import type { Value } from "../interpreter/values.js";
import type { Program } from "../ir/nodes.js";
import { Journal } from "./journal.js";
import { Outline, type Position } from "./outline.js";
import { buildWatched, positionOf, type Watcher, type Watching } from "./probing.js";
import type { Activation, Progress } from "./progress.js";
import { giveSerial, needsSerial } from "./serials.js";
import type { StepKind } from "./snapshot.js";

const STOP = Symbol("stop");

function startOf({ entry, frameSize }: PreparedBody): Progress {
  return {
    step: -1,
    kind: "statement",
    position: undefined,
    depth: 0,
    frame: newFrame(frameSize, null),
    next: entry,
    resultSlot: 0,
    error: undefined,
    callsMade: 0,
    objectsMade: 0,
  };
}

export class Run implements Watcher {
  readonly machine: Machine;
  readonly watching: Watching;
  /** By depth. At the depth of a predeclared function's call, and beyond the innermost, there may be a stale one. */
  readonly activations: (Activation | undefined)[] = [];
  progress: Progress;
  private readonly main: PreparedBody;
  private shouldStop: () => boolean = () => true;

  constructor(
    readonly program: Program,
    environment: Environment,
  ) {
    this.machine = new Machine(program, environment);
    this.watching = {
      machine: this.machine,
      program,
      captures: findCaptures(program, true),
      emptyTuples: new Map(),
      outline: new Outline(program),
      watcher: this,
      journal: new Journal(this.machine, this.activations),
      slots: new Map(),
    };
    this.main = buildWatched(this.watching, program.main);
    this.progress = startOf(this.main);
  }

  /** Goes back to before the first step. The code that has been built stays. */
  restart(): void {
    const { machine } = this;
    this.watching.journal.clear();
    this.progress = startOf(this.main);
    this.activations.length = machine.depth = 0;
    for (const home of machine.globals.values()) home.value = null;
    Object.assign(machine.random, new Random(machine.environment.seed ?? 0n));
  }

  get hasEnded(): boolean {
    return this.progress.kind === "end" || this.progress.kind === "error";
  }

  entered(position: Position, frame: Frame): void {
    const id = this.progress.callsMade++;
    this.activations[this.machine.depth] = { id, frame, position, latestStep: -1, previousStep: -1 };
  }

  reached(position: Position, frame: Frame, next: LinearInstruction): void {
    const activation = this.activations[this.machine.depth] as Activation;
    activation.position = position;
    activation.previousStep = activation.latestStep;
    activation.latestStep = this.progress.step + 1;
    this.takeStep("statement", position, frame, next);
  }

  returned(position: Position, slot: number, frame: Frame, next: LinearInstruction): void {
    // If the latest step was no deeper than this, the call ran none of the user's code, so it is no step to leave it.
    if (this.progress.depth <= this.machine.depth) return;
    this.progress.resultSlot = slot;
    this.takeStep("returned", position, frame, next);
  }

  made(value: unknown): void {
    if (needsSerial(value)) giveSerial(value, ++this.progress.objectsMade);
  }

  private takeStep(kind: StepKind, position: Position, frame: Frame, next: LinearInstruction): void {
    const { progress } = this;
    progress.step++;
    progress.kind = kind;
    progress.position = position;
    progress.depth = this.machine.depth;
    progress.frame = frame;
    progress.next = next;
    if (this.shouldStop()) throw STOP;
  }

  /** Goes on to the first step at which `shouldStop` holds, or to the end. What the environment throws is let through. */
  advance(shouldStop: () => boolean): void {
    if (this.hasEnded) return;
    const { machine, progress } = this;
    this.shouldStop = shouldStop;
    try {
      execute(machine, progress.next, progress.frame);
      this.finish(undefined);
    } catch (thrown) {
      if (thrown === STOP) return;
      const error = machine.explain(thrown, { span: this.program.main.span, within: "" });
      if (!(error instanceof RuntimeError || error instanceof Halt)) throw error;
      this.finish(error instanceof RuntimeError ? error : undefined);
    } finally {
      machine.flush();
    }
  }

  private finish(error: RuntimeError | undefined): void {
    const { machine, progress } = this;
    const { failedAt, depth } = machine;
    progress.step++;
    progress.error = error;
    progress.kind = error ? "error" : "end";
    progress.depth = error ? depth : 0;
    if (error === undefined) progress.position = this.watching.outline.end;
    else if (failedAt?.predeclared) progress.position = undefined;
    else progress.position = positionOf(failedAt) ?? this.activations[depth]?.position;
  }

  /**
   * Calls a function on the side, and then undoes all that it did, so that the run goes on as if it had not been.
   * Gives undefined if that takes more than `mostSteps`. The caller must see to input and output.
   */
  callAside(callee: Value, operands: readonly Value[], at: OperationSite, mostSteps: number): Value | undefined {
    const { machine, progress, shouldStop } = this;
    const { journal } = this.watching;
    const frame = newFrame(FIRST_PARAMETER_SLOT + 1, null);
    const passed = operands.map(fixed);
    const call = new LinearInstruction({
      opcode: Opcode.Call,
      operand: fixed(callee),
      passed,
      slot: FIRST_PARAMETER_SLOT,
      at,
    });
    let result: Value | undefined;
    const statement = (): never => {
      result = frame[FIRST_PARAMETER_SLOT] as Value;
      throw STOP;
    };
    call.next = new LinearInstruction({ opcode: Opcode.Run, statement });
    this.progress = { ...progress, depth: machine.depth, frame };
    const checkpoint = journal.addCheckpoint(this.progress);
    this.shouldStop = () => this.progress.step > progress.step + mostSteps;
    try {
      execute(machine, call, frame);
    } catch (thrown) {
      if (thrown !== STOP) throw machine.explain(thrown, at);
    } finally {
      journal.rollBack(checkpoint);
      this.progress = progress;
      this.shouldStop = shouldStop;
    }
    return result;
  }
}
