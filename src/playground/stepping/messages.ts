// What the page and the stepper's worker say to each other.

import type { Snapshot } from "../../stepper/snapshot.js";
import type { Motion, Reason } from "../../stepper/stepper.js";
import type { Work } from "../programs/work.js";
import type { TypedLine } from "../workers/typing.js";

export type Order =
  | { readonly kind: "load"; readonly work: Work }
  | { readonly kind: "move"; readonly motion: Motion }
  | { readonly kind: "pause" }
  | { readonly kind: "supply"; readonly line: TypedLine }
  | { readonly kind: "breakpoints"; readonly lines: readonly number[] }
  | { readonly kind: "unfold"; readonly box: number };

export interface Position {
  readonly kind: "position";
  readonly snapshot: Snapshot;
  /** Why the last move ended. "unfinished" if it goes on. */
  readonly reason: Reason;
  /** The end of what had been printed by this step. */
  readonly output: string;
  /** How many orders had been carried out by then. */
  readonly orders: number;
}

export type StepperMessage =
  | Position
  /** For each line that was asked for, the line where its breakpoint can stop, or 0. */
  | { readonly kind: "breakpoints"; readonly asked: readonly number[]; readonly landed: readonly number[] }
  | { readonly kind: "failed"; readonly report: string };
