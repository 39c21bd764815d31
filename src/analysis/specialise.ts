// Chooses the instance that a call goes to, within a budget for the growth of the program.

import type { FunctionDefinition, Node, NodeOf } from "../ir/nodes.js";
import { getOrAdd } from "../source/maps.js";
import type { Captures } from "./captures.js";
import { Instance } from "./instances.js";
import { functionsOf, representationOf, type Type } from "./types.js";

/** In IR nodes. */
const LARGEST_INLINE = 72;
const DEEPEST_INLINE = 3;
const MOST_VERSIONS = 6;
const BASE_BUDGET = 500;
const HIGHEST_BUDGET = 4000;

/** Arguments with one signature can share code without boxing a number or losing a call's target. */
function signatureOf(operands: readonly Type[]): string {
  const part = (type: Type): string => {
    const [only, other] = functionsOf(type);
    return only !== undefined && other === undefined ? `f${only.id}` : representationOf(type);
  };
  return operands.map(part).join();
}

export class Specialiser {
  private readonly versions = new Map<FunctionDefinition, Map<string, Instance>>();
  private readonly entries = new Map<FunctionDefinition, Instance>();
  private readonly inlined = new Map<Instance, Map<Node, Instance>>();
  private inlineBudget: number;
  private versionBudget: number;

  constructor(
    private readonly captures: Captures,
    private readonly main: Instance,
    programSize: number,
  ) {
    this.inlineBudget = Math.min(BASE_BUDGET + programSize / 2, HIGHEST_BUDGET);
    this.versionBudget = BASE_BUDGET + programSize;
  }

  isCalled(definition: FunctionDefinition): boolean {
    return this.versions.has(definition) || this.entries.has(definition);
  }

  existingEntry(definition: FunctionDefinition): Instance | undefined {
    return this.entries.get(definition);
  }

  indirect(definition: FunctionDefinition): Instance {
    return getOrAdd(this.entries, definition, () => new Instance(definition, "indirect"));
  }

  direct(caller: Instance, call: NodeOf<"call">, definition: FunctionDefinition, operands: readonly Type[]): Instance {
    const versions = getOrAdd(this.versions, definition, () => new Map<string, Instance>());
    const { size } = this.captures.outlineOf(definition);
    const sites = getOrAdd(this.inlined, caller, () => new Map<Node, Instance>());
    if (sites.get(call)?.definition !== definition && this.isWorthInlining(caller, call, definition)) {
      this.inlineBudget -= size;
      sites.set(call, new Instance(definition, "inline", caller, call));
    }
    const inline = sites.get(call);
    if (inline?.definition === definition) return inline;

    let signature = signatureOf(operands);
    if (!versions.has(signature) && versions.size > 0) {
      if (versions.size < MOST_VERSIONS && size <= this.versionBudget) this.versionBudget -= size;
      else signature = "the rest";
    }
    return getOrAdd(versions, signature, () => new Instance(definition, "shared"));
  }

  /** A recursive function is inlined into itself once, which halves its calls. */
  private isWorthInlining(caller: Instance, call: Node, definition: FunctionDefinition): boolean {
    const { size, hasLoop } = this.captures.outlineOf(definition);
    if (hasLoop || size > LARGEST_INLINE || size > this.inlineBudget) return false;
    if (caller === this.main && !this.captures.isInLoop(call)) return false;
    let depth = 0;
    for (let outer = caller; outer.host !== undefined; outer = outer.host) {
      if (outer.definition === definition || ++depth >= DEEPEST_INLINE) return false;
    }
    return true;
  }
}
