// What the stepper keeps of a run, besides the interpreter's own state.

import type { RuntimeError } from "../../runtime/host/errors.js";
import type { Frame } from "../interpreter/frames.js";
import type { LinearInstruction } from "../interpreter/instructions.js";
import type { Position } from "./outline.js";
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
  /** Where the interpreter goes on from the step. */
  frame: Frame;
  next: LinearInstruction;
  /** At a step of kind "returned", where the result is. */
  resultSlot: number;
  error: RuntimeError | undefined;
  callsMade: number;
  objectsMade: number;
}
