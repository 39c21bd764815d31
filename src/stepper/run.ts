// One run of a program that can stop at any step and go on later. It only goes forwards, but its state can be saved
// and put back, which is how timeline.ts goes backwards.
//
// The interpreter keeps its frames on the heap, so stopping needs no coroutine: a probe notes the frame and the next
// instruction, and throws. Going on is a new call of `execute` with those two.

import { Halt, RuntimeError } from "../../runtime/host/errors.js";
import { findCaptures } from "../analysis/captures.js";
import { execute } from "../interpreter/calls.js";
import { CALLER_SLOT, FIRST_PARAMETER_SLOT, type Frame, newFrame } from "../interpreter/frames.js";
import { Instruction, Opcode } from "../interpreter/instructions.js";
import { type Environment, Machine } from "../interpreter/machine.js";
import { fixed, type Operand } from "../interpreter/operands.js";
import type { OperationSite } from "../interpreter/sites.js";
import type { Value } from "../interpreter/values.js";
import type { Program } from "../ir/nodes.js";
import { Copier } from "./copier.js";
import { Outline, type Position } from "./outline.js";
import { buildWatched, positionOf, type Watcher, type Watching } from "./probing.js";
import { giveSerial, needsSerial } from "./serials.js";
import type { StepKind } from "./snapshot.js";

/** A call of one of the user's functions. */
export interface Activation {
  readonly id: number;
  readonly frame: Frame;
  /** Its latest statement, or else its start. */
  position: Position;
  /** The steps of its latest statement and of the one before that; -1 if there is none. */
  latestStep: number;
  previousStep: number;
}

/** How far a run has got. */
export interface Progress {
  step: number;
  kind: StepKind;
  /** Unset if the run failed inside a function that the user did not write. */
  position: Position | undefined;
  /** How many calls were under way at the step, those of predeclared functions too. */
  depth: number;
  /** At a step of kind "returned", where the result is. */
  resultSlot: number;
  error: RuntimeError | undefined;
  callsMade: number;
  objectsMade: number;
}

/** All that is needed to go on from a step. */
export interface State {
  readonly progress: Progress;
  readonly frame: Frame;
  readonly next: Instruction;
  readonly calls: readonly Instruction[];
  readonly activations: readonly (Activation | undefined)[];
  readonly globals: Value[];
  /** The fields of the generator of random numbers. */
  readonly random: object;
}

const STOP = Symbol("stop");

export function copyOfState(state: State, copier: Copier): State {
  const activations: (Activation | undefined)[] = new Array(state.calls.length + 1);
  const innermost = copier.list(state.frame);
  let [original, copy] = [state.frame, innermost];
  for (let depth = state.calls.length; depth >= 0; depth--) {
    const activation = state.activations[depth];
    if (activation?.frame === original) activations[depth] = { ...activation, frame: copy };
    if (depth === 0) break;
    original = original[CALLER_SLOT] as Frame;
    const caller = copier.list(original);
    copy[CALLER_SLOT] = caller;
    copy = caller;
  }
  const globals = copier.list(state.globals);
  copier.finish();
  return { ...state, progress: { ...state.progress }, frame: innermost, activations, globals };
}

export class Run implements Watcher {
  readonly machine: Machine;
  readonly watching: Watching;
  progress: Progress = {
    step: -1,
    kind: "statement",
    position: undefined,
    depth: 0,
    resultSlot: 0,
    error: undefined,
    callsMade: 0,
    objectsMade: 0,
  };
  /** By depth. At the depth of a predeclared function's call, and beyond the innermost, there may be a stale one. */
  activations: (Activation | undefined)[] = [];
  private frame: Frame;
  private next: Instruction;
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
      slots: new Map(),
    };
    const { entry, frameSize } = buildWatched(this.watching, program.main);
    this.frame = newFrame(frameSize, null);
    this.next = entry;
  }

  get hasEnded(): boolean {
    return this.progress.kind === "end" || this.progress.kind === "error";
  }

  entered(position: Position, frame: Frame): void {
    const id = this.progress.callsMade++;
    this.activations[this.machine.depth] = { id, frame, position, latestStep: -1, previousStep: -1 };
  }

  reached(position: Position, frame: Frame, next: Instruction): void {
    const activation = this.activations[this.machine.depth] as Activation;
    activation.position = position;
    activation.previousStep = activation.latestStep;
    activation.latestStep = this.progress.step + 1;
    this.takeStep("statement", position, frame, next);
  }

  returned(position: Position, slot: number, frame: Frame, next: Instruction): void {
    // If the latest step was no deeper than this, the call ran none of the user's code, so it is no step to leave it.
    if (this.progress.depth <= this.machine.depth) return;
    this.progress.resultSlot = slot;
    this.takeStep("returned", position, frame, next);
  }

  made(value: unknown): void {
    if (needsSerial(value)) giveSerial(value, ++this.progress.objectsMade);
  }

  private takeStep(kind: StepKind, position: Position, frame: Frame, next: Instruction): void {
    const { progress } = this;
    progress.step++;
    progress.kind = kind;
    progress.position = position;
    progress.depth = this.machine.depth;
    if (!this.shouldStop()) return;
    this.frame = frame;
    this.next = next;
    throw STOP;
  }

  /** Goes on to the first step at which `shouldStop` holds, or to the end. What the environment throws is let through. */
  advance(shouldStop: () => boolean): void {
    if (this.hasEnded) return;
    const { machine } = this;
    this.shouldStop = shouldStop;
    try {
      execute(machine, this.next, this.frame);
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

  /** The state itself, which changes as the run goes on. The run must have stopped at a step before its end. */
  state(): State {
    const { machine, progress, frame, next, activations } = this;
    const globals = Array.from(machine.globals.values(), ({ value }) => value);
    const calls = machine.calls.slice(0, progress.depth);
    return { progress, frame, next, calls, activations, globals, random: { ...machine.random } };
  }

  /** Takes a state over, and will change it. */
  restore({ progress, frame, next, calls, activations, globals, random }: State): void {
    const { machine } = this;
    this.progress = progress;
    this.frame = frame;
    this.next = next;
    this.activations = activations.slice();
    machine.depth = machine.calls.length = calls.length;
    calls.forEach((call, depth) => {
      machine.calls[depth] = call;
    });
    this.setGlobals(globals);
    Object.assign(machine.random, random);
  }

  /** The table of globals only grows, and keeps its order. Those that were added since were not yet set. */
  private setGlobals(values: readonly Value[]): void {
    let index = 0;
    for (const home of this.machine.globals.values()) home.value = values[index++] ?? null;
  }

  /**
   * Calls a function on the side, on a copy of all that it can reach, so that the run goes on as if it had not been.
   * Gives undefined if that takes more than `mostSteps`. The caller must see to input and output.
   */
  callAside(callee: Value, operands: readonly Value[], at: OperationSite, mostSteps: number): Value | undefined {
    const { machine, progress, frame, next, shouldStop } = this;
    const { depth, random } = machine;
    const seed = { ...random };
    const globals = Array.from(machine.globals.values(), ({ value }) => value);
    const copier = new Copier();
    const copiedGlobals = copier.list(globals);
    const [operand = fixed(null), ...passed]: Operand[] = copier.list([callee, ...operands]).map(fixed);
    copier.finish();
    const call = new Instruction({ opcode: Opcode.Call, operand, passed, slot: FIRST_PARAMETER_SLOT, at });
    let result: Value | undefined;
    const statement = (caller: Frame): never => {
      result = caller[FIRST_PARAMETER_SLOT] as Value;
      throw STOP;
    };
    call.next = new Instruction({ opcode: Opcode.Run, statement });
    this.setGlobals(copiedGlobals);
    this.progress = { ...progress };
    this.shouldStop = () => this.progress.step > progress.step + mostSteps;
    try {
      execute(machine, call, newFrame(FIRST_PARAMETER_SLOT + 1, null));
    } catch (thrown) {
      if (thrown !== STOP) throw machine.explain(thrown, at);
    } finally {
      Object.assign(this, { progress, frame, next, shouldStop });
      Object.assign(random, seed);
      machine.depth = depth;
      this.setGlobals(globals);
    }
    return result;
  }
}
