// Copies a function's body through a Builder. A pass overrides `visit` for the instructions that it changes, and
// the copy keeps the rest in SSA around them: joins are worked out afresh, and what is no longer reached is dropped.

import { isNever, type Type } from "../analysis/types.js";
import { Builder, type Label } from "./builder.js";
import type { Instruction, MirFunction, MirModule, Place, Region, Value } from "./nodes.js";
import { ABSENT, isBoxing, isConstant } from "./values.js";

const NO_VARIABLES: ReadonlyMap<object, Type> = new Map();

export function builderFor(module: MirModule, { definition }: MirFunction): Builder {
  return new Builder(module, { site: { span: definition.span, subject: "", messages: {} }, frame: { definition } });
}

export class Rewriter {
  /** By the ids of the old values. One that is not here stands for itself. */
  private readonly values = new Map<number, Value>();
  private readonly labels = new Map<Instruction, Label>();

  constructor(protected readonly builder: Builder) {}

  /** Replaces the function's body with its copy. */
  rewrite(target: MirFunction): void {
    target.body = this.builder.body(() => this.copyAll(target.body.instructions));
  }

  /** What an old operand has become. It may be held differently. */
  protected valueOf(old: Value): Value {
    if (isConstant(old)) return old;
    const value = this.values.get(old.id) ?? old;
    return isNever(value.type) ? value : this.builder.narrow(value, old.type);
  }

  /** The new operands, held as the old ones were. */
  protected operandsOf({ operands }: Instruction): Value[] {
    return operands.map((old) => this.builder.convert(this.valueOf(old), old.holding));
  }

  bind(olds: readonly Value[], values: readonly Value[]): void {
    const { builder } = this;
    olds.forEach(({ id }, index) => {
      const value = values[index] ?? ABSENT;
      this.values.set(id, value);
      builder.name(value, builder.module.names.get(id));
    });
  }

  protected placeOf(instruction: Instruction): Place {
    return instruction.place;
  }

  copyAll(instructions: readonly Instruction[]): undefined {
    for (const instruction of instructions) {
      if (!this.builder.isReachable) return;
      this.builder.place = this.placeOf(instruction);
      this.visit(instruction);
    }
  }

  protected visit(instruction: Instruction): void {
    this.copy(instruction);
  }

  /** Called at the start of each region of an `if` or a `switch`, with the new operand. */
  protected enterArm(_instruction: Instruction, _index: number, _operand: Value): void {}

  /** The builder's variables that a loop assigns, with their types. */
  protected assignedIn(_loop: Instruction): ReadonlyMap<object, Type> {
    return NO_VARIABLES;
  }

  /** Copies one region of an instruction, as a block in the instruction's place. */
  protected copyAsBlock(instruction: Instruction, region: Region | undefined): void {
    const results = this.builder.block((label) => {
      this.labels.set(instruction, label);
      return this.copyAll(region?.instructions ?? []);
    });
    this.bind(instruction.results, results);
  }

  private copyChoice(instruction: Instruction): void {
    const { operation, regions } = instruction;
    const [operand = ABSENT] = this.operandsOf(instruction);
    if (isConstant(operand)) {
      const isTaken = (constants: readonly unknown[]): boolean => constants.includes(operand.constant);
      const taken = (operation.kind === "switch" ? operation.cases : [[true]]).findIndex(isTaken);
      this.copyAsBlock(instruction, regions.at(taken));
      return;
    }
    const arms = (label: Label) => {
      this.labels.set(instruction, label);
      return regions.map((region, index) => () => {
        this.enterArm(instruction, index, operand);
        return this.copyAll(region.instructions);
      });
    };
    const cold = regions.flatMap((region, index) => (region.cold ? index : []));
    this.bind(instruction.results, this.builder.choose(operation, operand, arms, cold));
  }

  private copyLoop(loop: Instruction): void {
    const starts = loop.parameters.map(
      ({ declared }, index) => [this.valueOf(loop.operands[index] ?? ABSENT), declared] as const,
    );
    this.builder.loop(starts, this.assignedIn(loop), (label, parameters) => {
      this.labels.set(loop, label);
      this.bind(loop.parameters, parameters);
      this.copyAll(loop.regions[0]?.instructions ?? []);
    });
  }

  protected copy(instruction: Instruction): void {
    const { builder } = this;
    const { operation, operands, results } = instruction;
    switch (operation.kind) {
      case "block":
        this.copyAsBlock(instruction, instruction.regions[0]);
        break;
      case "if":
      case "switch":
        this.copyChoice(instruction);
        break;
      case "loop":
        this.copyLoop(instruction);
        break;
      case "break":
      case "continue": {
        const label = this.labels.get(operation.target);
        if (label === undefined) throw new Error("a jump was copied without its target");
        builder[operation.kind](
          label,
          operands.map((old) => this.valueOf(old)),
        );
        break;
      }
      case "convert": {
        // Each use boxes for itself, so a value that is boxed and then unboxed is never boxed.
        const [old = ABSENT] = operands;
        const value = this.valueOf(old);
        this.bind(results, [isBoxing(old.holding, results[0]?.holding ?? "int") ? value : builder.unbox(value)]);
        break;
      }
      case "is":
        this.bind(results, [builder.is(this.valueOf(operands[0] ?? ABSENT), operation.kinds)]);
        break;
      case "guard": {
        const [value = ABSENT, ...details] = operands.map((old) => this.valueOf(old));
        this.bind(results, [builder.guard(value, operation.kinds, operation, details)]);
        break;
      }
      case "failIf": {
        const [condition = ABSENT, ...details] = this.operandsOf(instruction);
        builder.failIf(condition, operation, details);
        break;
      }
      default:
        if (instruction.continues) this.bind(results, builder.add(operation, this.operandsOf(instruction), results));
        else builder.end(operation, this.operandsOf(instruction));
    }
  }
}
