// Regions and jumps. The MIR nests as wasm does, so each block, branch and loop becomes just that. The values that a
// jump carries are copied into the locals of the target's results, or of its parameters if it is a loop. A value's
// "home" is its local. A "nested" value has none, and is computed where it is used.

import { CHARACTERS } from "../../analysis/types/lattice.js";
import type { Instruction, InstructionOf, Region, Value } from "../../mir/nodes.js";
import { bodyOf, definedBy, targetOf } from "../../mir/walk.js";
import { zip } from "../../support/lists.js";
import { getOrAdd } from "../../support/maps.js";
import type { Expression } from "../assembler.js";
import type { Emitter } from "./emitter.js";
import { emitInstruction } from "./instructions.js";
import { MACHINE_TYPES } from "./statics.js";
import { emitDispatch } from "./switches.js";

const MOST_SELECTS = 2;

export class ControlEmitter {
  /** The labels of the blocks, branches and loops that something jumps to. */
  private readonly labels = new Map<Instruction, string>();

  constructor(private readonly emitter: Emitter) {}

  private labelOf(target: Instruction): string {
    return getOrAdd(this.labels, target, () =>
      this.emitter.newLabel(target.operation.kind === "loop" ? "again" : "end"),
    );
  }

  private reads(value: Value, id: number): boolean {
    return (
      value.id === id ||
      (this.emitter.lifetimes.nested.get(value.id)?.operands.some((operand) => this.reads(operand, id)) ?? false)
    );
  }

  /** Moves the operands of a jump to their new locals. The moves happen at once: in `a, b := b, a + b`, the second must see the old `a`. */
  private move(values: readonly Value[], targets: readonly Value[]): void {
    const { emitter } = this;
    const delayed: [Value, () => Expression][] = [];
    zip(values, targets).forEach(([value, target], index) => {
      if (value.id === target.id) return;
      const isStillRead = values.some((later, at) => at > index && this.reads(later, target.id));
      if (isStillRead) delayed.push([target, emitter.save(MACHINE_TYPES[target.holding], emitter.read(value))]);
      else emitter.set(emitter.homeOf(target), emitter.read(value));
    });
    for (const [target, read] of delayed) emitter.set(emitter.homeOf(target), read());
  }

  /** The target of the region's jump, if the region holds nothing else and the jump has no values to copy. */
  private bareJumpOf({ instructions: [jump, another], cold }: Region): Instruction | undefined {
    const target = jump && !another && !cold ? targetOf(jump) : undefined;
    return target && jump?.operands.every(({ id }, index) => id === definedBy(target)[index]?.id) ? target : undefined;
  }

  /** The values that an arm of an `if` gives, if they are cheap and safe to compute even when the arm is not taken. */
  private cheapResultsOf({ instructions, cold }: Region, branch: Instruction): readonly Value[] | undefined {
    const jump = instructions.at(-1);
    const isCheap = ({ operation, operands, results }: Instruction): boolean =>
      this.emitter.lifetimes.nested.has(results[0]?.id ?? -1) &&
      (operation.kind === "compare" ||
        (operation.kind === "compareStrings" && operands.every(({ type }) => type.strings === CHARACTERS)) ||
        (operation.kind === "integer" && (operation.operator === "add" || operation.operator === "subtract")));
    const fits = !cold && instructions.length <= 2 && instructions.slice(0, -1).every(isCheap);
    return fits && jump && targetOf(jump) === branch ? jump.operands : undefined;
  }

  /**
   * Emits an `if` as a `select` for each of its results, if both its arms are cheap, and tells whether it did. With no
   * branch for the processor to guess wrong, a binary search or a step down a heap is much quicker.
   */
  private trySelect(branch: Instruction, condition: Value): boolean {
    const { emitter } = this;
    const { asm } = emitter;
    const { results } = branch;
    const [whenTrue, whenFalse] = branch.regions.map((region) => this.cheapResultsOf(region, branch));
    // Engines make a branch of a `select` on reals anyway.
    const hasReals = results.some(({ holding }) => MACHINE_TYPES[holding] === "f64");
    if (results.length === 0 || results.length > MOST_SELECTS || hasReals || !whenTrue || !whenFalse) return false;
    if (results.length > 1) emitter.hold(condition);
    for (const [result, [ifTrue, ifFalse]] of zip(results, zip(whenTrue, whenFalse))) {
      const test = emitter.read(condition);
      const isBool = result.holding === "bool";
      let chosen: Expression;
      if (isBool && ifFalse.constant === false) chosen = asm.i32.and(test, emitter.read(ifTrue));
      else if (isBool && ifTrue.constant === true) chosen = asm.i32.or(test, emitter.read(ifFalse));
      else chosen = asm.select(test, emitter.read(ifTrue), emitter.read(ifFalse));
      emitter.set(emitter.homeOf(result), chosen);
    }
    return true;
  }

  private emitIf(branch: InstructionOf<"if">): void {
    const { emitter } = this;
    const { asm } = emitter;
    const [condition] = branch.operands;
    if (this.trySelect(branch, condition)) return;
    const test = emitter.read(condition);
    const [whenTrue, whenFalse] = branch.regions.map((region) => this.bareJumpOf(region));
    const leaving = whenFalse === branch ? whenTrue : whenTrue === branch ? whenFalse : undefined;
    if (leaving && leaving !== branch) {
      emitter.jump(this.labelOf(leaving), whenFalse === branch ? test : asm.not(test));
      return;
    }
    const arms: Expression[][] = [];
    for (const region of branch.regions) arms.push(emitter.capture(() => this.emitRegion(region, branch)));
    const [consequent = [], alternative = []] = arms;
    const choice =
      consequent.length === 0
        ? asm.module.if(asm.not(test), emitter.sequence(alternative))
        : asm.module.if(
            test,
            emitter.sequence(consequent),
            alternative.length > 0 ? emitter.sequence(alternative) : undefined,
          );
    this.emitLabelled(branch, [choice]);
  }

  /** Each arm follows the end of a block, and the dispatch stands inside them all. */
  private emitSwitch(instruction: InstructionOf<"switch">): void {
    const { emitter } = this;
    const labels = instruction.regions.map(() => emitter.newLabel("case"));
    let statements = emitter.capture(() => {
      emitDispatch(emitter, instruction, labels);
      emitter.jump(labels.at(-1) ?? "");
    });
    for (const [index, region] of instruction.regions.entries()) {
      const isLast = index === labels.length - 1;
      statements = [
        emitter.asm.block(statements, labels[index]),
        ...emitter.capture(() => this.emitRegion(region, isLast ? instruction : undefined)),
      ];
    }
    this.emitLabelled(instruction, statements);
  }

  private emitLabelled(instruction: Instruction, statements: readonly Expression[]): void {
    const { emitter } = this;
    const label = this.labels.get(instruction);
    emitter.current = instruction;
    emitter.emit(label ? emitter.asm.block(statements, label) : emitter.sequence(statements));
  }

  /** `fallsInto` is the instruction whose end comes right after the region, so that a break to it needs no jump. */
  emitRegion({ instructions, cold }: Region, fallsInto: Instruction | undefined): void {
    const { emitter } = this;
    const { asm, lifetimes } = emitter;
    if (cold) emitter.unlikely();
    for (const instruction of instructions) {
      const { operands, results, regions, roots } = instruction;
      if (lifetimes.nested.has(results[0]?.id ?? -1)) continue;
      emitter.current = instruction;
      if (roots && !roots.isOnSlowPath) emitter.fillSlots(roots);
      if (regions.length > 0) for (const joined of definedBy(instruction)) emitter.homeOf(joined);
      switch (instruction.kind) {
        case "block":
          this.emitLabelled(
            instruction,
            emitter.capture(() => this.emitRegion(bodyOf(instruction), instruction)),
          );
          break;
        case "if":
          this.emitIf(instruction);
          break;
        case "switch":
          this.emitSwitch(instruction);
          break;
        case "loop": {
          this.move(operands, instruction.parameters);
          const turn = asm.block(emitter.capture(() => this.emitRegion(bodyOf(instruction), undefined)));
          emitter.current = instruction;
          emitter.emit(asm.module.loop(this.labelOf(instruction), turn));
          break;
        }
        case "break":
        case "continue":
          this.move(operands, definedBy(instruction.operation.target));
          if (instruction.operation.target !== fallsInto) emitter.jump(this.labelOf(instruction.operation.target));
          break;
        default:
          emitInstruction(emitter, instruction);
      }
      emitter.finish(instruction);
    }
  }
}
