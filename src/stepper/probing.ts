// Builds a function for the interpreter a second way, for stepping: with a probe at each place where the run can stop,
// a serial number for each object that it makes, and a note in the journal for each store.

import { ArrayValue } from "../interpreter/arrays.js";
import { type Linkage, TreeBuilder } from "../interpreter/builder.js";
import type { Evaluation, Frame, Statement } from "../interpreter/frames.js";
import type { LinearInstruction, PreparedBody } from "../interpreter/instructions.js";
import type { Probe, Probes } from "../interpreter/linear.js";
import { computed, fetch, fixed, type Operand } from "../interpreter/operands.js";
import { elementCode, primitiveCode } from "../interpreter/primitives.js";
import type { OperationSite, Point } from "../interpreter/sites.js";
import { type Cell, isInteger, Tuple } from "../interpreter/values.js";
import { ARRAY, TUPLE } from "../ir/kinds.js";
import type { FunctionDefinition, Node, NodeOf, Site, Variable } from "../ir/nodes.js";
import { positionIn } from "../ir/shapes.js";
import type { Journal } from "./journal.js";
import type { Outline, Position } from "./outline.js";

/** What the probes tell. */
export interface Watcher {
  entered(position: Position, frame: Frame): void;
  reached(position: Position, frame: Frame, next: LinearInstruction): void;
  /** `slot` has the call's result. */
  returned(position: Position, slot: number, frame: Frame, next: LinearInstruction): void;
  /** The value may be new, and if so needs a serial number. */
  made(value: unknown): void;
}

export interface WatchedBody extends PreparedBody {
  readonly definition: FunctionDefinition;
}

export interface Watching extends Linkage {
  readonly outline: Outline;
  readonly watcher: Watcher;
  readonly journal: Journal;
  /** Gains the slots of each function's variables as it is built. */
  readonly slots: Map<FunctionDefinition, ReadonlyMap<Variable, number>>;
}

/** Where a call or a failure is. Undefined inside code that the user did not write. */
export function positionOf(point: Point | undefined): Position | undefined {
  return (point as { position?: Position } | undefined)?.position;
}

function mayMakeObject(node: Node): boolean {
  if (node.kind !== "chain")
    return node.kind === "array" || node.kind === "tuple" || (node.kind === "primitive" && node.name === "keys");
  const last = node.steps.at(-1);
  return last?.operator === "add" && (last.accepts & (ARRAY | TUPLE)) !== 0 && last.operand.kind !== "constant";
}

class ProbingBuilder extends TreeBuilder {
  constructor(
    private readonly watching: Watching,
    definition: FunctionDefinition,
  ) {
    super(watching, definition);
    watching.slots.set(definition, this.slots);
  }

  protected override buildInner(definition: FunctionDefinition): PreparedBody {
    return buildWatched(this.watching, definition);
  }

  override at(site: Site): OperationSite & { position: Position | undefined } {
    const position = this.definition.predeclared ? undefined : this.watching.outline.sites.get(site);
    return { ...super.at(site), position };
  }

  override operand(node: Node): Operand {
    if (node.kind === "setElement") return computed(this.elementStore(node));
    if (node.kind === "primitive" && (node.name === "store" || node.name === "remove"))
      return computed(this.arrayStore(node));
    const operand = super.operand(node);
    return operand.code && mayMakeObject(node) ? computed(this.numbering(operand.code)) : operand;
  }

  protected override closure(node: NodeOf<"function">, name?: Variable): Evaluation {
    return this.numbering(super.closure(node, name));
  }

  protected override assignment(kind: "let" | "set", variable: Variable, source: Operand): Statement {
    const assign = super.assignment(kind, variable, source);
    if (this.linkage.captures.storageOf(variable) !== "cell") return assign;
    const { watcher, journal } = this.watching;
    const slot = this.slotOf(variable);
    if (kind === "set") {
      return (frame) => {
        const cell = frame[slot] as Cell;
        if (journal.isOld(cell)) journal.storing(cell, 0, cell.value);
        return assign(frame);
      };
    }
    return (frame) => {
      assign(frame);
      watcher.made(frame[slot]);
      return undefined;
    };
  }

  // These two must see the operands before the store does. So they evaluate them, and hand them to the usual code as
  // constants, which they change at each run.

  private arrayStore({ name, operands, site }: NodeOf<"primitive">): Evaluation {
    const { journal, machine } = this.watching;
    const [first = fixed(null), second = fixed(null), third = fixed(null)] = operands.map((node) => this.operand(node));
    const held = [fixed(null), fixed(null), fixed(null)] as const;
    const store = primitiveCode(machine, name, held.slice(0, operands.length), this.at(site));
    return (frame) => {
      const array = fetch(first, frame);
      const key = fetch(second, frame);
      held[2].value = fetch(third, frame);
      held[1].value = key;
      held[0].value = array;
      if (array instanceof ArrayValue && isInteger(key) && key > 0 && journal.isOld(array))
        journal.storing(array, key, array.find(key));
      return store(frame);
    };
  }

  private elementStore(node: NodeOf<"setElement">): Evaluation {
    const { journal, machine } = this.watching;
    const [target, source] = [this.operand(node.tuple), this.operand(node.value)];
    const held = [fixed(null), fixed(null)] as const;
    const store = elementCode(machine, held[0], node.key, held[1], this.at(node.site));
    return (frame) => {
      const tuple = fetch(target, frame);
      held[1].value = fetch(source, frame);
      held[0].value = tuple;
      if (tuple instanceof Tuple && journal.isOld(tuple)) {
        const position = positionIn(tuple.shape, node.key);
        if (position >= 0) journal.storing(tuple, position, tuple.elements[position]);
      }
      return store(frame);
    };
  }

  private numbering(code: Evaluation): Evaluation {
    const { watcher } = this.watching;
    return (frame) => {
      const value = code(frame);
      if (typeof value === "object") watcher.made(value);
      return value;
    };
  }
}

/** A function that the user did not write has no `entry`, and no steps. The journal still needs its frames. */
function probesOf({ outline, watcher, journal }: Watching, entry: Position | undefined): Probes {
  const stopAt = (position: Position | undefined): Probe | undefined =>
    position && ((frame, next) => watcher.reached(position, frame, next));
  return {
    entry: entry && ((frame) => watcher.entered(entry, frame)),
    before: (node) => stopAt(outline.statements.get(node)),
    afterTurn: (loop) => stopAt(outline.turns.get(loop)),
    afterCall({ site }, slot) {
      const position = entry && (outline.sites.get(site) ?? entry);
      return (frame, next) => {
        journal.uncovered(frame);
        if (position) watcher.returned(position, slot, frame, next);
      };
    },
  };
}

export function buildWatched(watching: Watching, definition: FunctionDefinition): WatchedBody {
  const entry = watching.outline.entries.get(definition);
  const body = new ProbingBuilder(watching, definition).build(probesOf(watching, entry));
  return { ...body, definition };
}
