// Guesses that numbers which may be integers or reals are reals, as a sum that starts as 0 is after its first turn.
//
// Values are NaN-boxed: a real is stored as it is, and any other value in the spare bits of a NaN. So an integer that
// is read as a real is a NaN, and so is all that is computed from it. A whole "run" of arithmetic can therefore be done
// on the bits as they are, and one test of its result stands for the tests of all its operands:
//
//   d := (p - q) * (p - q) + r      ─▶      d := (p - q) * (p - q) + r, on reals and with no test
//                                           if d is a NaN then all of it again, by the general rules
//
// The fast code is never rejoined in the middle of a run. A run ends at the first instruction that needs one of its
// results for sure, or that a program could notice, so errors keep their order.
//
// A variable that is sure to be a real after its first value needs no guess. loops/real-twins.ts deals with that.
//
// A `sum` that starts as 0 would make the guess wrong in a loop's first turn, and a short loop has few others. But if x
// is a real, the language converts an integer `sum` in `sum + x` anyway. So `sum` is converted, and only x is guessed.

import { BOOL_TYPE, REAL_TYPE } from "../../analysis/types/lattice.js";
import { INT, NUMBER, REAL } from "../../ir/kinds.js";
import { zip } from "../../support/lists.js";
import type { PassInput } from "../analyses/index.js";
import type { Builder } from "../builder.js";
import { hasEffect } from "../effects.js";
import type { Instruction, InstructionOf, MirFunction, Value } from "../nodes.js";
import { builderFor, Rewriter } from "../rewriter.js";
import { constant, isConstant, originOf } from "../values.js";
import { type Loop, someInstruction } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { addRealTwins } from "./loops/real-twins.js";

/** The instructions that a run is made of. */
type Member = InstructionOf<"numeric" | "numberToReal" | "real">;

/** A longer run would keep too many operands in registers, for the sake of its slow path. */
const LONGEST_RUN = 12;

function isWorthGuessing(instruction: Instruction): instruction is InstructionOf<"numeric"> {
  return (
    instruction.kind === "numeric" &&
    !instruction.operation.isCold &&
    instruction.operands.some(({ type }) => type.kinds & REAL)
  );
}

class Guesser extends Rewriter {
  /** The arithmetic that has been guessed at and not yet tested, in order. */
  private run: Member[] = [];
  /** The guessed reals, by the ids of the results that they replace. */
  private readonly guesses = new Map<number, Value>();
  /** The guesses that no other was computed from. A NaN anywhere in the run reaches one of them. */
  private readonly untested = new Set<Value>();
  private divisors: Value[] = [];
  /**
   * The run's operands that may be no number at all, by the id of the value that they were boxed or unboxed from, each
   * with its bits as a real. Later code takes such a value for a number, since the arithmetic would have failed
   * otherwise. That is not sure until the run is tested.
   */
  private readonly unchecked = new Map<number, Value>();
  /** The ids of the loops' parameters that are integers in the first turn. */
  private readonly startAsIntegers = new Set<number>();
  /** Whether a loop's parameter has been converted to a real, in place of a guess that it is one. */
  hasConverted = false;

  constructor(
    builder: Builder,
    private readonly twins: ReadonlyMap<number, Value>,
  ) {
    super(builder);
  }

  private guessAt(old: Value): Value {
    const guess = this.guesses.get(old.id);
    if (guess) {
      this.untested.delete(guess);
      return guess;
    }
    const known = this.unchecked.get(originOf(old).id);
    if (known) return known;
    const real = this.asReal(this.valueOf(old));
    if (!isConstant(old) && old.type.kinds & ~NUMBER) this.unchecked.set(originOf(old).id, real);
    return real;
  }

  private asReal(number: Value): Value {
    const { builder } = this;
    const value = builder.unbox(number);
    if (value.holding === "real") return value;
    if (typeof value.constant === "bigint") return constant(Number(value.constant));
    if (value.holding === "int") return builder.value({ kind: "toReal" }, [value], REAL_TYPE);
    return builder.value({ kind: "asReal" }, [builder.convert(value, "number")], REAL_TYPE);
  }

  /**
   * Whether the operand `old` should be converted to a real, and not guessed. Two integers must still give a NaN, so that
   * is only allowed if the `other` operand is guessed: it must not be a known integer, or be converted itself.
   */
  private shouldConvert(old: Value, other: Value): boolean {
    if (!this.startAsIntegers.has(old.id) || this.valueOf(old).type.kinds !== NUMBER) return false;
    if (this.guesses.has(other.id)) return true;
    return !this.startAsIntegers.has(other.id) && (this.valueOf(other).type.kinds & REAL) !== 0;
  }

  private guessBeside(old: Value, other: Value): Value {
    if (!this.shouldConvert(old, other)) return this.guessAt(old);
    this.hasConverted = true;
    return this.builder.value({ kind: "numberToReal" }, [this.builder.convert(this.valueOf(old), "number")], REAL_TYPE);
  }

  private guessAtResult(member: Member): Value {
    if (member.kind === "numberToReal") return this.guessAt(member.operands[0]);
    const { operator } = member.operation;
    const [first, second] = member.operands;
    const [left, right] = [this.guessBeside(first, second), this.guessBeside(second, first)];
    if (member.kind === "numeric" && operator === "divide" && !right.constant) this.divisors.push(right);
    return this.builder.value({ kind: "real", operator }, [left, right], REAL_TYPE);
  }

  private join(member: Member): void {
    const guess = this.guessAtResult(member);
    this.guesses.set(member.results[0].id, guess);
    this.untested.add(guess);
    this.run.push(member);
  }

  private redo(member: Member): void {
    this.builder.place = member.place;
    this.copy(member.kind === "numeric" ? { ...member, operation: { ...member.operation, isCold: true } } : member);
  }

  private endRun(): void {
    const { builder, run, guesses } = this;
    if (run.length === 0) return;
    const { place } = builder;
    const results = run.map(({ results: [result] }) => result);
    const values = builder.block((done) => {
      builder.block((wrong) => {
        const leaveIf = (doubt: Value): unknown => builder.if(doubt, () => builder.break(wrong), undefined, [0]);
        for (const guess of this.untested) leaveIf(builder.value({ kind: "isNaN" }, [guess], BOOL_TYPE));
        for (const divisor of this.divisors) leaveIf(builder.compare(divisor, "equal", constant(0)));
        return builder.break(
          done,
          results.flatMap(({ id }) => guesses.get(id) ?? []),
        );
      });
      for (const member of run) this.redo(member);
      return this.valuesOf(results);
    });
    this.bind(results, values);
    builder.place = place;
    this.run = [];
    this.divisors = [];
    guesses.clear();
    this.untested.clear();
    this.unchecked.clear();
  }

  /**
   * Whether an instruction that needs no guess of its own joins the current run. It does if it uses one of the run's
   * results, or converts a number that the run already uses. The conversion of any other number stays out: that number
   * may always be an integer, and would then send the whole run to its slow path every time.
   */
  private continuesRun(instruction: Instruction, needsResult: boolean): instruction is Member {
    if (instruction.kind !== "numberToReal") return instruction.kind === "real" && needsResult;
    const [number] = instruction.operands;
    return needsResult || this.run.some(({ operands }) => operands.some(({ id }) => id === number.id));
  }

  protected override enterLoop({ operands, parameters }: Loop): void {
    for (const [first, { id }] of zip(operands, parameters)) if (first.type.kinds === INT) this.startAsIntegers.add(id);
  }

  protected override visit(instruction: Instruction): void {
    const twin = instruction.kind === "numberToReal" && this.twins.get(instruction.operands[0].id);
    if (twin) {
      this.bind(instruction.results, [this.valueOf(twin)]);
      return;
    }
    const needsResult = instruction.operands.some(({ id }) => this.guesses.has(id));
    // Copying may have narrowed both operands to integers, and then no NaN would tell that the guess is wrong.
    const mayBeReal = (): boolean =>
      needsResult || instruction.operands.some((old) => this.valueOf(old).type.kinds & REAL);
    if ((isWorthGuessing(instruction) && mayBeReal()) || this.continuesRun(instruction, needsResult)) {
      this.join(instruction);
      if (this.run.length === LONGEST_RUN) this.endRun();
      return;
    }
    const needsCheck = instruction.operands.some((operand) => this.unchecked.has(originOf(operand).id));
    if (needsResult || needsCheck || hasEffect(instruction)) this.endRun();
    if (this.builder.isReachable) this.copy(instruction);
  }
}

/** Tells whether it has added conversions of loops' parameters. */
function guessIn(input: PassInput, target: MirFunction): boolean {
  const twins = addRealTwins(input.module, target);
  if (twins.size === 0 && !someInstruction(target.body, isWorthGuessing)) return false;
  const guesser = new Guesser(builderFor(input.module, target), twins);
  guesser.rewrite(target);
  removeDeadInstructions(input, target);
  return guesser.hasConverted;
}

export function guessReals(input: PassInput): void {
  for (const target of input.module.functions) {
    const hasConverted = guessIn(input, target);
    // Another round finds nothing left to guess, but puts twins in the place of the conversions that the first made.
    if (hasConverted) guessIn(input, target);
  }
}
