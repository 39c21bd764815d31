// Loop-invariant code motion: what gives the same result on every turn is done once, before the loop.
//
// An instruction that can fail is only moved if nothing that a program could see comes before it, so errors keep
// their order. Any other may be moved past the loop's exits, if it is safe with what is known before the loop.

import { meet } from "../../analysis/types/lattice.js";
import { includes } from "../../analysis/types/ranges.js";
import { divides } from "../../ir/operations.js";
import type { PassInput } from "../analyses/index.js";
import { collects, hasEffect, isLoad, purityOf, readsOf } from "../effects.js";
import { overlap } from "../memory.js";
import type { Instruction, Region, Value } from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { asDeclared } from "../values.js";
import { bodyOf, idsDefinedIn, isCall, isLoop, type Loop, someInstruction } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { Simplifier } from "./simplify.js";

/**
 * Whether every turn of a loop makes a call. A call overwrites the registers, so a hoisted value would be spilled, and
 * reloading it is no cheaper than the load that was hoisted.
 */
export function makesCalls(loop: Loop): boolean {
  const hasCall = ({ instructions }: Region): boolean => {
    // The calls that word an error's message are made in no turn but the last.
    const endsInFailure = instructions.at(-1)?.kind === "fail";
    return instructions.some((instruction) =>
      instruction.kind === "block"
        ? hasCall(bodyOf(instruction))
        : !endsInFailure && (isCall(instruction) || collects(instruction) === "often"),
    );
  };
  return hasCall(bodyOf(loop));
}

/**
 * Whether an instruction may be moved out of a loop, and that could pay. Tests and `box` are not moved, as doing them
 * again costs no more than keeping their results in registers.
 */
export function isMovable(instruction: Instruction): boolean {
  const { kind, operation, results } = instruction;
  const purity = purityOf(instruction);
  if (purity === "acts" || purity === "allocates" || purity === "asserts" || kind === "box") return false;
  return results[0]?.holding !== "bool" || kind === "guard" || kind === "unbox" || isLoad(operation);
}

/** A rewriter that can run some of a loop's instructions ahead of it, and then leave them out of the loop. */
export class Hoister extends Simplifier {
  protected readonly hoisted = new Set<Instruction>();

  /**
   * An old operand with the type that it has before the loop, which may be wider than where the loop uses it.
   * A hoisted result does not even have its declared type there: after `if k < 1 => exit`, `k - 1` is declared to be
   * 0 or more, but ahead of that test it can be anything.
   */
  protected typedBeforeLoop(old: Value): Value {
    return old.source && this.hoisted.has(old.source) ? { ...old, type: this.copyOf(old).type } : asDeclared(old);
  }

  protected beforeLoop(old: Value): Value {
    return this.valueOf(this.typedBeforeLoop(old));
  }

  /** `retype` says what is known of each operand before the loop. */
  protected hoist(instruction: Instruction, retype: (operand: Value, position: number) => Value): void {
    const { place } = this.builder;
    this.builder.place = instruction.place;
    super.visit({ ...instruction, operands: instruction.operands.map(retype) } as Instruction);
    this.builder.place = place;
    this.hoisted.add(instruction);
  }

  protected override visit(instruction: Instruction): void {
    if (!this.hoisted.has(instruction)) super.visit(instruction);
    else if (this.input.checkedPass !== undefined && isLoad(instruction.operation)) {
      const load = { ...instruction, operands: this.operandsOf(instruction) } as Instruction;
      this.recheck(load, instruction.results, this.valuesOf(instruction.results));
    }
  }
}

class InvariantHoister extends Hoister {
  /** Whether it may run even where the loop would not have got to it. */
  private isSafeBeforeLoop(instruction: Instruction, loop: Loop): boolean {
    if (hasEffect(instruction) || this.input.analyses.initialisation.mayBeTooEarly(instruction, loop)) return false;
    // A call such as `find` takes time with the length of a string, and may flatten it, which can exhaust the heap.
    if (instruction.kind === "runtime") return false;
    if (instruction.kind === "integer")
      return (
        !divides(instruction.operation.operator) || !includes(this.beforeLoop(instruction.operands[1]).type.range, 0n)
      );
    const hasItsType = (old: Value): boolean => {
      const { type } = this.beforeLoop(old);
      return meet(type, old.type) === type;
    };
    // The range that is declared for an integer result may rest on its operands' types.
    const needsNoTypes = purityOf(instruction) === "pure" && instruction.results[0]?.holding !== "int";
    return needsNoTypes || instruction.operands.every(hasItsType);
  }

  private hoistFrom(loop: Loop): void {
    const varying = idsDefinedIn(loop);
    const writes = this.writes.of(loop);
    let isBeforeAnyEffect = true;
    const search = ({ instructions }: Region): void => {
      for (const instruction of instructions) {
        const { operation, operands, results } = instruction;
        const isInvariant =
          operands.every(({ id }) => !varying.has(id)) && !overlap(this.writes.mutable(readsOf(operation)), writes);
        if (isInvariant && isMovable(instruction) && (isBeforeAnyEffect || this.isSafeBeforeLoop(instruction, loop))) {
          this.hoist(instruction, (operand) => (isBeforeAnyEffect ? operand : this.typedBeforeLoop(operand)));
          for (const { id } of results) varying.delete(id);
        } else if (operation.kind === "block") {
          search(bodyOf(instruction));
        } else if (hasEffect(instruction)) {
          isBeforeAnyEffect = false;
        }
      }
    };
    search(bodyOf(loop));
  }

  protected override visit(instruction: Instruction): void {
    if (isLoop(instruction) && !makesCalls(instruction)) this.hoistFrom(instruction);
    super.visit(instruction);
  }
}

export function hoistInvariants(input: PassInput): void {
  for (const target of input.module.functions) {
    if (!someInstruction(target.body, isLoop)) continue;
    new InvariantHoister(input, builderFor(input.module, target)).rewrite(target);
    removeDeadInstructions(input, target);
  }
}
