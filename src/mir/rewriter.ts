// Copies a function's body through a Builder. A pass overrides `visit` for the instructions that it changes, and
// the copy keeps the rest in SSA around them: joins are worked out afresh, and what is no longer reached is dropped.

import { isNever, type Type } from "../analysis/types/lattice.js";
import { nth, zip } from "../support/lists.js";
import { Builder, type Label } from "./builder.js";
import type { Instruction, InstructionOf, MirFunction, MirModule, Place, Region, Value } from "./nodes.js";
import { declare, isConstant } from "./values.js";
import { bodyOf, type Jump, type Loop } from "./walk.js";

const NO_VARIABLES: ReadonlyMap<object, Type> = new Map();

export function builderFor(module: MirModule, { definition }: MirFunction): Builder {
  return new Builder(module, { site: { span: definition.span, subject: "", messages: {} }, chain: { definition } });
}

export class Rewriter {
  /** The new values, by the ids of the old ones. A value that is not here stands for itself. */
  private readonly values = new Map<number, Value>();
  private readonly labels = new Map<Instruction, Label>();

  constructor(protected readonly builder: Builder) {}

  /** Replaces the function's body with its copy. */
  rewrite(target: MirFunction): void {
    target.body = this.builder.body(() => this.copyAll(target.body.instructions));
  }

  /** The value that an old one is bound to. */
  protected copyOf(old: Value): Value {
    return this.values.get(old.id) ?? old;
  }

  /** What an old operand has become, with the type that it had at its use. It may now be boxed, or unboxed. */
  protected valueOf(old: Value): Value {
    if (isConstant(old)) return old;
    const value = this.copyOf(old);
    return isNever(value.type) ? value : this.builder.narrow(value, old.type);
  }

  protected valuesOf(olds: readonly Value[]): Value[] {
    return olds.map((old) => this.valueOf(old));
  }

  /** The new operands of an instruction, each converted to the representation ("holding") that the old one had. */
  protected operandsOf<Old extends Instruction>({ operands }: Old): Old["operands"] {
    const converted: readonly Value[] = operands.map((old) => this.builder.convert(this.valueOf(old), old.holding));
    // `map` keeps a list's length, but its type forgets that.
    return converted as Old["operands"];
  }

  /** Says what some old values have become. Where control cannot get, there is nothing to say. */
  bind(olds: readonly Value[], values: readonly Value[]): void {
    const { builder } = this;
    if (!builder.isReachable) return;
    olds.forEach(({ id }, index) => {
      const value = nth(values, index);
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

  /** Called at the start of a loop's body, once its parameters are bound. */
  protected enterLoop(_loop: Loop): void {}

  /** The builder's variables that a loop assigns, with their types. */
  protected assignedIn(_loop: Loop): ReadonlyMap<object, Type> {
    return NO_VARIABLES;
  }

  /** Copies one region of an instruction, as a block in the instruction's place. */
  protected copyAsBlock(instruction: Instruction, region: Region): void {
    const results = this.builder.block((label) => {
      this.labels.set(instruction, label);
      return this.copyAll(region.instructions);
    });
    this.bind(instruction.results, results);
  }

  private copyChoice(instruction: InstructionOf<"if" | "switch">): void {
    const { operation, regions } = instruction;
    const [operand] = this.operandsOf(instruction);
    if (isConstant(operand)) {
      const isTaken = (constants: readonly unknown[]): boolean => constants.includes(operand.constant);
      // An index of -1 is the last region: the `else`, or the default.
      const taken = (operation.kind === "switch" ? operation.cases : [[true]]).findIndex(isTaken);
      this.copyAsBlock(instruction, nth(regions, taken));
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

  private copyLoop(loop: Loop): void {
    const starts = zip(loop.operands, loop.parameters).map(
      ([first, { declared, holding }]) =>
        [this.valueOf(first), declare(declared, holding === "word" ? holding : undefined)] as const,
    );
    this.builder.loop(starts, this.assignedIn(loop), (label, parameters) => {
      this.labels.set(loop, label);
      this.bind(loop.parameters, parameters);
      this.enterLoop(loop);
      this.copyAll(bodyOf(loop).instructions);
    });
  }

  private copyJump({ kind, operation, operands }: Jump): void {
    const label = this.labels.get(operation.target);
    if (label === undefined) throw new Error("a jump was copied without its target");
    this.builder[kind](label, this.valuesOf(operands));
  }

  protected copy(instruction: Instruction): void {
    const { builder } = this;
    const { operation, results } = instruction;
    switch (instruction.kind) {
      case "block":
        this.copyAsBlock(instruction, bodyOf(instruction));
        break;
      case "if":
      case "switch":
        this.copyChoice(instruction);
        break;
      case "loop":
        this.copyLoop(instruction);
        break;
      case "break":
      case "continue":
        this.copyJump(instruction);
        break;
      case "box":
        // The `box` is dropped, and each use that needs a box adds its own. So a `box` followed by an `unbox` vanishes.
        this.bind(results, [this.valueOf(instruction.operands[0])]);
        break;
      case "unbox":
        this.bind(results, [builder.unbox(this.valueOf(instruction.operands[0]))]);
        break;
      case "is":
        this.bind(results, [builder.is(this.valueOf(instruction.operands[0]), instruction.operation.kinds)]);
        break;
      case "guard": {
        const [value, ...details] = instruction.operands;
        const guard = instruction.operation;
        this.bind(results, [builder.guard(this.valueOf(value), guard.kinds, guard, this.valuesOf(details))]);
        break;
      }
      case "failIf": {
        const [condition, ...details] = this.operandsOf(instruction);
        builder.failIf(condition, instruction.operation, details);
        break;
      }
      default:
        if (instruction.continues) this.bind(results, builder.addAny(operation, this.operandsOf(instruction), results));
        else builder.end(operation, this.operandsOf(instruction));
    }
  }
}
