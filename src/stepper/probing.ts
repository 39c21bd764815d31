// Builds a function for the interpreter a second way, for stepping: with a probe at each place where the run can stop,
// and with a serial number for each object that it makes.

import { type Linkage, TreeBuilder } from "../interpreter/builder.js";
import type { Evaluation, Frame, Statement } from "../interpreter/frames.js";
import type { Instruction, PreparedBody } from "../interpreter/instructions.js";
import type { Probe, Probes } from "../interpreter/linear.js";
import { computed, type Operand } from "../interpreter/operands.js";
import type { OperationSite, Point } from "../interpreter/sites.js";
import { ARRAY, TUPLE } from "../ir/kinds.js";
import type { FunctionDefinition, Node, NodeOf, Site, Variable } from "../ir/nodes.js";
import type { Outline, Position } from "./outline.js";

/** What the probes tell. */
export interface Watcher {
  entered(position: Position, frame: Frame): void;
  reached(position: Position, frame: Frame, next: Instruction): void;
  /** `slot` has the call's result. */
  returned(position: Position, slot: number, frame: Frame, next: Instruction): void;
  /** The value may be new, and if so needs a serial number. */
  made(value: unknown): void;
}

export interface WatchedBody extends PreparedBody {
  readonly definition: FunctionDefinition;
}

export interface Watching extends Linkage {
  readonly outline: Outline;
  readonly watcher: Watcher;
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
    const operand = super.operand(node);
    return operand.code && mayMakeObject(node) ? computed(this.numbering(operand.code)) : operand;
  }

  protected override closure(node: NodeOf<"function">, name?: Variable): Evaluation {
    return this.numbering(super.closure(node, name));
  }

  protected override assignment(kind: "let" | "set", variable: Variable, source: Operand): Statement {
    const assign = super.assignment(kind, variable, source);
    if (kind === "set" || this.linkage.captures.storageOf(variable) !== "cell") return assign;
    const { watcher } = this.watching;
    const slot = this.slotOf(variable);
    return (frame) => {
      assign(frame);
      watcher.made(frame[slot]);
      return undefined;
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

function probesOf({ outline, watcher }: Watching, entry: Position): Probes {
  const stopAt = (position: Position | undefined): Probe | undefined =>
    position && ((frame, next) => watcher.reached(position, frame, next));
  return {
    entry: (frame) => watcher.entered(entry, frame),
    before: (node) => stopAt(outline.statements.get(node)),
    afterTurn: (loop) => stopAt(outline.turns.get(loop)),
    afterCall({ site }, slot) {
      const position = outline.sites.get(site) ?? entry;
      return (frame, next) => watcher.returned(position, slot, frame, next);
    },
  };
}

export function buildWatched(watching: Watching, definition: FunctionDefinition): WatchedBody {
  const entry = watching.outline.entries.get(definition);
  const body = new ProbingBuilder(watching, definition).build(entry && probesOf(watching, entry));
  return { ...body, definition };
}
