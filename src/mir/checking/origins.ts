// Remembers which pass first relied on each fact, so that a failed assertion can name it.

import type { Type } from "../../analysis/types/lattice.js";
import type { Site } from "../../ir/nodes.js";
import { getOrAdd } from "../../support/maps.js";
import type { Instruction, MirModule } from "../nodes.js";
import { typeText } from "../print.js";
import { forEachInstruction } from "../walk.js";

const texts = new WeakMap<Type, string>();

/**
 * Passes copy instructions, but keep their sites: their places in the source. So a fact is identified by its site, and
 * by this key of its operation and its type, if any.
 */
function keyOf({ kind }: Instruction, type: Type | undefined): string {
  if (type === undefined) return kind;
  const text = texts.get(type) ?? typeText(type);
  texts.set(type, text);
  return `${kind} ${text}`;
}

export class FactOrigins {
  private readonly passes = new Map<Site, Map<string, string>>();

  /** Gives this pass the facts in the module that no earlier pass had. */
  note({ functions }: MirModule, pass: string): void {
    for (const { body } of functions) {
      forEachInstruction(body, (instruction) => {
        const { place, operands, results, parameters } = instruction;
        const atSite = getOrAdd(this.passes, place.site, () => new Map<string, string>());
        const types = [...operands, ...results, ...parameters].map(({ type }) => type);
        for (const type of [undefined, ...types]) getOrAdd(atSite, keyOf(instruction, type), () => pass);
      });
    }
  }

  /** The pass that gave a value of the instruction this type, or without one, that made the instruction. */
  of(instruction: Instruction, type?: Type): string {
    return this.passes.get(instruction.place.site)?.get(keyOf(instruction, type)) ?? "lower";
  }
}
