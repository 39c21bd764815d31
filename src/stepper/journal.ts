// Notes what a run changes, so that it can be put back as it was at a recent checkpoint. Nothing is copied that has not
// changed, so going back costs the same however much data the program has.
//
// Each checkpoint has the globals, which are few, and then collects two things until the next one:
//
// - The old value at each store into an array, a tuple or a cell. An object that is younger than the checkpoint is left
//   out, as it will be garbage if the run goes back there. Serial numbers tell which those are.
// - The frames as they were. Only the innermost frame can change, so that one is saved at once, and each other only
//   when a return first uncovers it.

import { ArrayValue } from "../interpreter/arrays.js";
import type { Frame } from "../interpreter/frames.js";
import type { LinearInstruction } from "../interpreter/instructions.js";
import type { Integer } from "../interpreter/integers.js";
import type { Machine } from "../interpreter/machine.js";
import { Counting, Visiting } from "../interpreter/turns.js";
import { Cell, type Tuple, type Value } from "../interpreter/values.js";
import type { Activation, Progress } from "./progress.js";
import { serialOf } from "./serials.js";

type Target = ArrayValue<Value> | Tuple | Cell;

interface SavedCall {
  readonly depth: number;
  readonly frame: Frame;
  readonly slots: Frame;
  readonly activation: Activation | undefined;
  /** The call that it was waiting for. */
  readonly waiting: LinearInstruction | undefined;
}

export interface Checkpoint {
  readonly progress: Readonly<Progress>;
  readonly globals: readonly Value[];
  /** The fields of the generator of random numbers. */
  readonly random: object;
  /** The journal's `words` when it was made. */
  readonly words: number;
  readonly calls: SavedCall[];
  /** Three items for each store: its target, its key or position, and the old value, or undefined if there was none. */
  readonly stores: unknown[];
}

const CHECKPOINT_WORDS = 60;
const SAVED_CALL_WORDS = 24;

/** The place of a `for` loop is kept in a slot, and changes there. */
function copyOfSlots(frame: Frame): Frame {
  return frame.map((slot) => (slot instanceof Counting || slot instanceof Visiting ? slot.copy() : slot));
}

function undoStores({ stores }: Checkpoint, lastOld: number): void {
  for (let index = stores.length - 3; index >= 0; index -= 3) {
    const target = stores[index] as Target;
    const key = stores[index + 1] as Integer;
    const old = stores[index + 2] as Value | undefined;
    if ((serialOf(target) ?? 0) > lastOld) continue;
    if (target instanceof Cell) target.value = old ?? null;
    else if (!(target instanceof ArrayValue)) target.elements[Number(key)] = old ?? null;
    else if (old === undefined) target.remove(key);
    else target.set(key, old);
  }
  stores.length = 0;
}

export class Journal {
  /** Oldest first. While there is none, nothing is noted. */
  readonly checkpoints: Checkpoint[] = [];
  private latest: Checkpoint | undefined;
  /** The highest serial number at the latest checkpoint, and the lowest depth whose frame it has. */
  private lastOld = 0;
  private lowestSaved = 0;
  private ownWords = 0;

  constructor(
    private readonly machine: Machine,
    private readonly activations: (Activation | undefined)[],
  ) {}

  /**
   * Grows by what the journal takes, and by all that the program allocates, since an old value may keep any of that
   * alive. So its growth since a checkpoint bounds the memory that it costs to keep that checkpoint.
   */
  get words(): number {
    return this.ownWords + this.machine.wordsSpent;
  }

  isOld(target: Target): boolean {
    return (serialOf(target) ?? Number.POSITIVE_INFINITY) <= this.lastOld;
  }

  /** Call it before each store into an object that `isOld`. */
  storing(target: Target, key: Integer, old: Value | undefined): void {
    this.ownWords += 3;
    this.latest?.stores.push(target, key, old);
  }

  /** Call it when a call has returned to this frame. */
  uncovered(frame: Frame): void {
    if (this.machine.depth < this.lowestSaved) this.saveCall(frame);
  }

  private saveCall(frame: Frame): void {
    const { depth, calls } = this.machine;
    const activation = this.activations[depth];
    this.lowestSaved = depth;
    this.ownWords += SAVED_CALL_WORDS + frame.length;
    const slots = copyOfSlots(frame);
    this.latest?.calls.push({
      depth,
      frame,
      slots,
      activation: activation && { ...activation },
      waiting: calls[depth],
    });
  }

  addCheckpoint(progress: Progress): Checkpoint {
    const { machine } = this;
    const globals = Array.from(machine.globals.values(), ({ value }) => value);
    this.ownWords += CHECKPOINT_WORDS + globals.length;
    const random = { ...machine.random };
    const checkpoint = { progress: { ...progress }, globals, random, words: this.words, calls: [], stores: [] };
    this.checkpoints.push(checkpoint);
    this.latest = checkpoint;
    this.lastOld = progress.objectsMade;
    this.saveCall(progress.frame);
    return checkpoint;
  }

  /** Puts the machine back as it was at a checkpoint. That one is dropped, with all later ones. */
  rollBack(checkpoint: Checkpoint): Progress {
    const { machine, checkpoints } = this;
    const { progress, globals, random } = checkpoint;
    for (const undone of checkpoints.splice(checkpoints.lastIndexOf(checkpoint)).reverse()) {
      undoStores(undone, progress.objectsMade);
      for (const { depth, frame, slots, activation, waiting } of undone.calls) {
        Object.assign(frame, slots);
        this.activations[depth] = activation;
        if (waiting) machine.calls[depth] = waiting;
      }
    }
    // The table of globals only grows, and keeps its order. Those that were added since had not been set.
    let index = 0;
    for (const home of machine.globals.values()) home.value = globals[index++] ?? null;
    Object.assign(machine.random, random);
    machine.depth = progress.depth;

    this.latest = checkpoints.at(-1);
    this.lastOld = this.latest?.progress.objectsMade ?? 0;
    this.lowestSaved = this.latest?.calls.at(-1)?.depth ?? 0;
    return { ...progress };
  }

  /** Forgets the oldest checkpoints, so that the rest cost at most so much memory. The latest always stays. */
  trim(mostWords: number): void {
    const { checkpoints, words } = this;
    if (words - (checkpoints[0]?.words ?? words) <= mostWords) return;
    // Dropping a quarter at a time keeps the cost of moving the list small.
    const kept = checkpoints.findIndex((checkpoint) => words - checkpoint.words <= 0.75 * mostWords);
    checkpoints.splice(0, kept < 0 ? checkpoints.length - 1 : kept);
  }

  clear(): void {
    this.checkpoints.length = this.lastOld = this.lowestSaved = 0;
    this.latest = undefined;
  }
}
