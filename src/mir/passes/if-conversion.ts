// Takes a checked sum out of a branch, so that the branch only chooses between two integers.
//
//   if a[i] > limit => count := count + 1      ─▶      count := count + (if a[i] > limit then 1 else 0)
//
// The emitter makes such a choice with a `select`, which the processor cannot mispredict. It could not do that with
// the sum inside, as that may fail. Adding 0 never overflows, so the program fails just when it did.

import type { PassInput } from "../analyses/index.js";
import { integerOperation } from "../integers.js";
import type { Instruction, InstructionOf, Region, Value } from "../nodes.js";
import { builderFor, Rewriter } from "../rewriter.js";
import { asDeclared, constant, isSame } from "../values.js";
import { someInstruction, targetOf } from "../walk.js";

interface ConditionalSum {
  readonly sum: InstructionOf<"checkedInteger">;
  /** Whether the sum is in the `then` arm. */
  readonly isConsequent: boolean;
}

/** What an arm gives, if it has just so many instructions before it ends. */
function resultOf(branch: Instruction, { instructions, cold }: Region, length: number): Value | undefined {
  const jump = instructions[length];
  return jump && !cold && targetOf(jump) === branch ? jump.operands[0] : undefined;
}

function asConditionalSum(branch: Instruction): ConditionalSum | undefined {
  const [consequent, alternative] = branch.regions;
  if (branch.kind !== "if" || branch.results.length !== 1 || !consequent || !alternative) return undefined;
  const isConsequent = consequent.instructions.length > 1;
  const [adding, keeping] = isConsequent ? [consequent, alternative] : [alternative, consequent];
  const [sum] = adding.instructions;
  const [changed, kept] = [resultOf(branch, adding, 1), resultOf(branch, keeping, 0)];
  if (sum?.kind !== "checkedInteger" || changed?.id !== sum.results[0].id || kept === undefined) return undefined;
  const { operator } = sum.operation;
  const isSum = (operator === "add" || operator === "subtract") && isSame(sum.operands[0], kept);
  return isSum ? { sum, isConsequent } : undefined;
}

class Converter extends Rewriter {
  protected override visit(instruction: Instruction): void {
    const found = asConditionalSum(instruction);
    if (found === undefined || instruction.kind !== "if") {
      this.copy(instruction);
      return;
    }
    const { builder } = this;
    const { sum, isConsequent } = found;
    const [total, added] = sum.operands;
    const [some, nothing] = [(): Value => builder.unbox(this.valueOf(added)), (): Value => constant(0n)];
    const [condition] = this.operandsOf(instruction);
    const amount = builder.select(condition, isConsequent ? some : nothing, isConsequent ? nothing : some);
    if (!builder.isReachable) return;
    builder.place = sum.place;
    const before = builder.unbox(this.valueOf(asDeclared(total)));
    this.bind(instruction.results, [integerOperation(builder, sum.operation.operator, before, amount, true)]);
  }
}

export function convertIfs({ module }: PassInput): void {
  for (const target of module.functions) {
    if (someInstruction(target.body, (instruction) => asConditionalSum(instruction) !== undefined))
      new Converter(builderFor(module, target)).rewrite(target);
  }
}
