// Loop-invariant code motion: what gives the same result on every turn is done once, before the loop.
//
// An instruction that can fail is only moved if nothing that a program could see comes before it, so errors keep
// their order. Any other may be moved past the loop's exits, if it is safe with what is known before the loop.

import { includes } from "../../analysis/ranges.js";
import { meet } from "../../analysis/types.js";
import { divides } from "../../ir/operations.js";
import { collects, hasEffect, overlap, purityOf, readsOf } from "../effects.js";
import type { Instruction, MirModule, Region, Value } from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { asDeclared, isBoxing } from "../values.js";
import { forEachInstruction, isCall, isLoop, joinedValues, regionOf, someInstruction } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { Simplifier } from "./simplify.js";

/** A call takes all the registers, so a value kept across one is no cheaper than a load. */
export function makesCalls(loop: Instruction): boolean {
  const isCostly = (instruction: Instruction): boolean => isCall(instruction) || collects(instruction) === "often";
  const inBody = ({ instructions }: Region): boolean =>
    instructions.some(
      (instruction) =>
        isCostly(instruction) || (instruction.operation.kind === "block" && instruction.regions.some(inBody)),
    );
  return loop.regions.some(inBody);
}

/** The ids of the values that a loop defines. */
export function definedIn(loop: Instruction): Set<number> {
  const ids = new Set<number>();
  forEachInstruction(regionOf(loop), (instruction) => {
    for (const { id } of joinedValues(instruction)) ids.add(id);
  });
  return ids;
}

/** Whether moving it out of a loop could pay. A test is as cheap as keeping its outcome, and so is boxing. */
export function isMovable(instruction: Instruction): boolean {
  const { operation, operands, results } = instruction;
  const purity = purityOf(instruction);
  if (purity === "acts" || purity === "allocates") return false;
  if (operation.kind === "convert") return !isBoxing(operands[0]?.holding ?? "int", results[0]?.holding ?? "int");
  return (
    operation.kind === "guard" ||
    operation.kind === "loadGlobal" ||
    operation.kind === "loadField" ||
    results[0]?.holding !== "bool"
  );
}

/** A rewriter that can run some of a loop's instructions ahead of it, and then leave them out of the loop. */
export class Hoister extends Simplifier {
  protected readonly hoisted = new Set<Instruction>();

  /** An operand as it is known before the loop, which may be less than is known where the loop uses it. */
  protected beforeLoop(old: Value): Value {
    return this.valueOf(asDeclared(old));
  }

  protected hoist(instruction: Instruction, operands = instruction.operands): void {
    const { place } = this.builder;
    this.builder.place = instruction.place;
    super.visit({ ...instruction, operands });
    this.builder.place = place;
    this.hoisted.add(instruction);
  }

  protected override visit(instruction: Instruction): void {
    if (!this.hoisted.has(instruction)) super.visit(instruction);
  }
}

class InvariantHoister extends Hoister {
  private isSafeBeforeLoop(instruction: Instruction): boolean {
    const { operation, operands } = instruction;
    if (hasEffect(instruction)) return false;
    const types = operands.map((old) => this.beforeLoop(old).type);
    if (operation.kind === "integer")
      return !divides(operation.operator) || !includes(types[1]?.range ?? { min: 0n, max: 0n }, 0n);
    return (
      purityOf(instruction) === "pure" ||
      types.every((type, index) => meet(type, operands[index]?.type ?? type) === type)
    );
  }

  private hoistFrom(loop: Instruction): void {
    const varying = definedIn(loop);
    const writes = this.known.writes.of(loop);
    let isFirst = true;
    const search = ({ instructions }: Region): void => {
      for (const instruction of instructions) {
        const { operation, operands, results } = instruction;
        const isInvariant =
          operands.every(({ id }) => !varying.has(id)) &&
          !overlap(this.known.writes.mutable(readsOf(operation)), writes);
        if (isInvariant && isMovable(instruction) && (isFirst || this.isSafeBeforeLoop(instruction))) {
          this.hoist(instruction, isFirst ? operands : operands.map(asDeclared));
          for (const { id } of results) varying.delete(id);
        } else if (operation.kind === "block") {
          instruction.regions.forEach(search);
        } else if (hasEffect(instruction)) {
          isFirst = false;
        }
      }
    };
    loop.regions.forEach(search);
  }

  protected override visit(instruction: Instruction): void {
    if (isLoop(instruction) && !makesCalls(instruction)) this.hoistFrom(instruction);
    super.visit(instruction);
  }
}

export function hoistInvariants(module: MirModule): void {
  for (const target of module.functions) {
    if (!someInstruction(target.body, isLoop)) continue;
    new InvariantHoister(builderFor(module, target)).rewrite(target);
    removeDeadInstructions(target);
  }
}
