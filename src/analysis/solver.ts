// The shared state of whole-program inference, and its search for a fixed point: an instance is analysed
// again whenever a slot that it read has grown.

import { ARRAY, FUNC, TUPLE } from "../ir/kinds.js";
import type { FunctionDefinition, Program, Shape, Variable } from "../ir/nodes.js";
import { shapeKey } from "../ir/walk.js";
import { getOrAdd } from "../source/maps.js";
import type { Captures } from "./captures.js";
import { Instance } from "./instances.js";
import { widen } from "./ranges.js";
import { Specialiser } from "./specialise.js";
import {
  type ArrayOrigin,
  type FunctionOrigin,
  join,
  type Origin,
  Slot,
  type TupleOrigin,
  type Type,
  unknown,
} from "./types.js";

/** Thrown when the work outgrows the program's size, so that compile time stays linear. */
export class OverBudget {}

const BASE_WORK = 2_000_000;
const WORK_PER_NODE = 100;
/** A slot keeps its exact range through this many growths. */
const EXACT_GROWTHS = 3;
/** How deeply nested, in nodes, analyses of callees may pile up on the JavaScript stack. */
const DEEPEST_NESTING = 200;
const MOST_JOINED_SHAPES = 8;

export class Solver {
  readonly main: Instance;
  readonly specialiser: Specialiser;
  readonly unknown: Type;
  private readonly pending = new Set<Instance>();
  private readonly active = new Set<Instance>();
  private readonly started = new Set<Instance>();
  private readonly shared = new Map<Variable, Slot>();
  private readonly functions = new Map<FunctionDefinition, FunctionOrigin>();
  /** By instance, then by the node or step that makes them, then by shape. */
  private readonly origins = new Map<Instance, Map<object, Map<string, Origin>>>();
  private originCount = 0;
  private nesting = 0;
  private workLeft: number;

  constructor(
    readonly program: Program,
    readonly captures: Captures,
    private readonly analyse: (solver: Solver, instance: Instance) => void,
  ) {
    const size = [...captures.functions.values()].reduce((sum, outline) => sum + outline.size, 0);
    this.workLeft = BASE_WORK + WORK_PER_NODE * size;
    this.main = new Instance(program.main, "shared");
    this.specialiser = new Specialiser(captures, this.main, size);
    this.unknown = unknown(program);
  }

  spend(work: number): void {
    this.workLeft -= work;
    if (this.workLeft < 0) throw new OverBudget();
  }

  read(slot: Slot, reader: Instance): Type {
    this.spend(1 + slot.type.origins.length);
    slot.readers.add(reader);
    return slot.type;
  }

  /** Gives whether the slot grew. */
  write(slot: Slot, type: Type): boolean {
    this.spend(1 + slot.type.origins.length);
    const old = slot.type;
    const grown = join(old, type);
    if (grown === old) return false;
    const widens = grown.range !== old.range && ++slot.growths > EXACT_GROWTHS;
    slot.type = widens ? { ...grown, range: widen(old.range, grown.range) } : grown;
    for (const reader of slot.readers) this.pending.add(reader);
    slot.readers.clear();
    return true;
  }

  revisit(instance: Instance): void {
    this.pending.add(instance);
  }

  /** Passes arguments to an instance. It is analysed at once if it can be, so that its caller can go on past the call. */
  enter(instance: Instance, operands: readonly Type[]): void {
    instance.parameters.forEach((slot, index) => {
      this.write(slot, operands[index] ?? this.unknown);
    });
    if (!this.started.has(instance)) this.pending.add(instance);
    this.started.add(instance);
    const { depth } = this.captures.outlineOf(instance.definition);
    if (!this.active.has(instance) && this.nesting + depth <= DEEPEST_NESTING) this.settle(instance);
    // Unfinished facts could stop the top level at this call, and a long one would start over for each of its calls.
    if (this.active.size === 1 && this.active.has(this.main) && this.nesting <= DEEPEST_NESTING) this.solve();
  }

  private settle(instance: Instance): void {
    const depth = this.captures.outlineOf(instance.definition).depth + 2;
    this.active.add(instance);
    this.nesting += depth;
    if (this.pending.delete(instance)) this.analyse(this, instance);
    this.nesting -= depth;
    this.active.delete(instance);
  }

  solve(): void {
    // A Set's iterator also visits what is added meanwhile.
    for (const instance of this.pending) if (!this.active.has(instance)) this.settle(instance);
  }

  sharedSlot(variable: Variable): Slot {
    return getOrAdd(this.shared, variable, () => new Slot());
  }

  functionOrigin(definition: FunctionDefinition): FunctionOrigin {
    return getOrAdd(this.functions, definition, () => {
      const copied = this.captures
        .outlineOf(definition)
        .captured.filter((variable) => this.captures.storageOf(variable) === "copied");
      return {
        id: this.originCount++,
        kind: FUNC,
        definition,
        copies: new Map(copied.map((variable) => [variable, new Slot()])),
      };
    });
  }

  /** Includes those that are made while the caller iterates. */
  functionsMade(): Iterable<FunctionDefinition> {
    return this.functions.keys();
  }

  private originsAt(instance: Instance, maker: object): Map<string, Origin> {
    return getOrAdd(
      getOrAdd(this.origins, instance, () => new Map<object, Map<string, Origin>>()),
      maker,
      () => new Map(),
    );
  }

  arrayOrigin(instance: Instance, maker: object): ArrayOrigin {
    const make = (): Origin => ({ id: this.originCount++, kind: ARRAY, elements: new Slot() });
    return getOrAdd(this.originsAt(instance, maker), "array", make) as ArrayOrigin;
  }

  tupleOrigin(instance: Instance, maker: object, wanted: Shape | undefined, isLiteral: boolean): TupleOrigin {
    const made = this.originsAt(instance, maker);
    const fits = wanted !== undefined && (made.size < MOST_JOINED_SHAPES || made.has(shapeKey(wanted)));
    const shape = fits ? wanted : undefined;
    const make = (): Origin => {
      const elements = (shape?.names ?? [""]).map(() => new Slot());
      return { id: this.originCount++, kind: TUPLE, shape, elements, isLiteral };
    };
    return getOrAdd(made, shape ? shapeKey(shape) : "any shape", make) as TupleOrigin;
  }
}
