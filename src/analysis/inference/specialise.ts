// Chooses the instance that a call goes to: the function as analysed and compiled for one way of calling it. That is an
// inline instance for this call alone, or a "version" that is shared by all calls with like arguments. Each limit on
// instances is local to one function or one loop, so that no amount of other code can use it up.

import { FUNC, NONE, TUPLE } from "../../ir/kinds.js";
import type { FunctionDefinition, Node } from "../../ir/nodes.js";
import { getOrAdd } from "../../support/maps.js";
import type { Captures } from "../captures.js";
import { representationOf, type Type } from "../types/lattice.js";
import { Instance } from "./instances.js";

// Sizes are in IR nodes.
const LARGEST_INLINE = 72;
/** The largest function that is inlined into itself. */
const LARGEST_UNROLLED = 32;
/** A function that makes more calls than this is large once they are inlined, however short it looks. */
const MOST_CALLS_INLINE = 4;
const DEEPEST_INLINE = 3;
/** How many nodes may be inlined into each outermost loop of a function, and into all its code outside loops. */
const INLINE_BUDGET = 240;
const MOST_VERSIONS = 6;
/** How many nodes the versions of one function may have in all, not counting the first. */
const VERSION_BUDGET = 2000;

/**
 * A key that sums up the arguments' types. Calls with the same key can share code without boxing a number or losing a
 * call's target.
 */
function signatureOf(operands: readonly Type[]): string {
  const part = (type: Type): string | number => {
    const [only, other] = type.sites;
    if (only?.kind === FUNC && other === undefined) return `f${only.id}`;
    // An argument that is only none is most often the end of a list or a tree, so it shares a version with tuples.
    if (type.kinds === NONE) return TUPLE;
    return representationOf(type) === "pointer" ? type.kinds & ~NONE : representationOf(type);
  };
  return operands.map(part).join();
}

/** The inline instances of one call, or what is left of a budget, by the instance and the node that they are for. */
type PerNode<Item> = Map<Instance, Map<Node | undefined, Item>>;

export class Specialiser {
  private readonly versions = new Map<FunctionDefinition, Map<string, Instance>>();
  /** For each function, the instance that calls through the function table go to. */
  private readonly indirectInstances = new Map<FunctionDefinition, Instance>();
  private readonly inlined: PerNode<Instance[]> = new Map();
  private readonly budgets: PerNode<{ left: number }> = new Map();
  private readonly budgetOf = new Map<Instance, { left: number }>();

  constructor(
    private readonly captures: Captures,
    private readonly main: Instance,
  ) {}

  isCalled(definition: FunctionDefinition): boolean {
    return this.versions.has(definition) || this.indirectInstances.has(definition);
  }

  existingIndirect(definition: FunctionDefinition): Instance | undefined {
    return this.indirectInstances.get(definition);
  }

  indirect(definition: FunctionDefinition): Instance {
    return getOrAdd(this.indirectInstances, definition, () => new Instance(definition, "indirect"));
  }

  shared(definition: FunctionDefinition, operands: readonly Type[]): Instance {
    const versions = getOrAdd(this.versions, definition, () => new Map<string, Instance>());
    const signature = signatureOf(operands);
    const hasRoom =
      versions.size < MOST_VERSIONS && versions.size * this.captures.summaryOf(definition).size <= VERSION_BUDGET;
    const key = hasRoom || versions.has(signature) ? signature : "the rest";
    return getOrAdd(versions, key, () => new Instance(definition, "shared"));
  }

  direct(caller: Instance, call: Node, definition: FunctionDefinition, operands: readonly Type[]): Instance {
    getOrAdd(this.versions, definition, () => new Map());
    const made = getOrAdd(
      getOrAdd(this.inlined, caller, () => new Map()),
      call,
      (): Instance[] => [],
    );
    const existing = made.find((instance: Instance) => instance.definition === definition);
    if (existing !== undefined) return existing;
    if (!this.isWorthInlining(caller, call, definition)) return this.shared(definition, operands);

    const budget =
      this.budgetOf.get(caller) ??
      getOrAdd(
        getOrAdd(this.budgets, caller, () => new Map()),
        this.captures.outermostLoopOf(call),
        () => ({ left: INLINE_BUDGET }),
      );
    const { size } = this.captures.summaryOf(definition);
    if (size > budget.left) return this.shared(definition, operands);
    budget.left -= size;
    const instance = new Instance(definition, "inline", caller);
    this.budgetOf.set(instance, budget);
    made.push(instance);
    return instance;
  }

  /** A very small recursive function is inlined into itself once, which halves its calls. */
  private isWorthInlining(caller: Instance, call: Node, definition: FunctionDefinition): boolean {
    const { size, calls, hasLoop } = this.captures.summaryOf(definition);
    if (
      hasLoop ||
      calls > MOST_CALLS_INLINE ||
      size > (definition === caller.definition ? LARGEST_UNROLLED : LARGEST_INLINE)
    )
      return false;
    if (caller === this.main && this.captures.outermostLoopOf(call) === undefined) return false;
    let depth = 0;
    for (let outer = caller; outer.caller !== undefined; outer = outer.caller) {
      if (outer.definition === definition || ++depth >= DEEPEST_INLINE) return false;
    }
    return true;
  }
}
