// Loop versioning: guesses that a loop's arrays have no holes (absent keys) and are long enough, and tests that once,
// before it.
//
//   while j <= n loop                        if a[i] and b have no holes, and have the keys from j to n then
//     a[i][j] := a[i][j] + b[j]      ─▶        the loop, with no test of a key, a hole or none
//     j := j + 1                             else
//   end                                        the loop as it was
//
// The tests change nothing and cannot fail, and if any says no, the loop as it was meets the error in its own time. The
// first copy is the "fast version", and the second the "general" one. loops/versions.ts chooses the loops and the
// accesses.

import { BOOL_TYPE, ints, meet, NONE_TYPE, restrict } from "../../analysis/types/lattice.js";
import { INT64, type Range } from "../../analysis/types/ranges.js";
import { INT } from "../../ir/kinds.js";
import type { Comparison } from "../../ir/operations.js";
import { nth } from "../../support/lists.js";
import { getOrAdd } from "../../support/maps.js";
import { BoundFinder, type Condition, type Formula, varyingInputsOf } from "../analyses/bounds.js";
import type { PassInput } from "../analyses/index.js";
import { UP } from "../analyses/orderings.js";
import { headerFrom, LENGTHS } from "../arrays.js";
import type { Builder, Label } from "../builder.js";
import type { Instruction, Value } from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { constant, declare, inMemory, isConstant } from "../values.js";
import type { Loop } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { Hoister } from "./hoist.js";
import { type Access, demandsOf, INT32_TYPE, type KeyBounds, type Plan, planVersions } from "./loops/versions.js";

/** The fast version that is being built. */
interface FastVersion {
  readonly plan: Plan;
  /** A test that fails leaves this block, and the general version comes after it. */
  readonly general: Label;
  /** The comparisons that have been made, so that accesses with the same bounds share them. */
  readonly tested: Set<string>;
  /** What the tests have shown of each induction variable, by id. */
  readonly ranges: Map<number, Range>;
  /** The minimum or maximum of each pair of bounds that has been computed, so that it is computed once. */
  readonly tighterBounds: Map<string, Value>;
}

function nameOf(value: Value): string {
  return isConstant(value) ? String(value.constant) : `v${value.id}`;
}

class Versioner extends Hoister {
  private fast: FastVersion | undefined;

  constructor(
    input: PassInput,
    builder: Builder,
    private readonly plans: ReadonlyMap<Instruction, Plan>,
  ) {
    super(input, builder);
  }

  /** Leaves for the general version unless the condition holds. */
  private require(fast: FastVersion, condition: Value): void {
    this.builder.if(
      condition,
      () => void this.learn(condition, true),
      () => this.builder.break(fast.general),
    );
  }

  private requireThat(fast: FastVersion, left: Value, operator: Comparison, right: Value): void {
    const comparison = `${nameOf(left)} ${operator} ${nameOf(right)}`;
    if (fast.tested.has(comparison) || !this.builder.isReachable) return;
    fast.tested.add(comparison);
    this.require(fast, this.computeOne({ kind: "compare", operator }, [left, right], declare(BOOL_TYPE)));
  }

  private requireType(fast: FastVersion, value: Value, { kinds, range }: { kinds: number; range: Range }): Value {
    const { builder } = this;
    if (value.holding === "word") return value;
    this.require(fast, builder.is(value, kinds));
    const narrow = builder.unbox(builder.narrow(value, restrict(value.type, kinds)));
    if (!(narrow.type.kinds & INT) || (narrow.type.range.min >= range.min && narrow.type.range.max <= range.max))
      return narrow;
    if (narrow.holding !== "int") this.require(fast, constant(false));
    this.requireThat(fast, narrow, "greaterOrEqual", constant(range.min));
    this.requireThat(fast, narrow, "lessOrEqual", constant(range.max));
    return builder.narrow(narrow, ints(range));
  }

  private requireCondition(fast: FastVersion, condition: Condition): void {
    // A loop over an array lists the keys first, unless they are just 1 to n. Then the list is none.
    if (condition.kind === "hasNoKeyList") this.requireType(fast, this.beforeLoop(condition.keys), NONE_TYPE);
    else if (condition.kind === "fitsIn32Bits")
      this.requireType(fast, this.evaluate(fast, condition.formula), INT32_TYPE);
    else
      this.requireThat(fast, this.evaluate(fast, condition.left), "lessOrEqual", this.evaluate(fast, condition.right));
  }

  /** Works a bound out. The operands of its arithmetic must fit in 32 bits, so that it cannot overflow. */
  private evaluate(fast: FastVersion, formula: Formula): Value {
    const { builder } = this;
    switch (formula.kind) {
      case "invariant":
        return this.requireType(fast, this.beforeLoop(formula.value), ints(INT64));
      case "provided":
        this.requireCondition(fast, formula.condition);
        return this.evaluate(fast, formula.bound);
      case "arithmetic": {
        const left = this.requireType(fast, this.evaluate(fast, formula.left), INT32_TYPE);
        const right = this.requireType(fast, this.evaluate(fast, formula.right), INT32_TYPE);
        return builder.isReachable ? this.integer(formula.operator, left, right, false) : left;
      }
      case "tighter": {
        const [left, right] = [this.evaluate(fast, formula.left), this.evaluate(fast, formula.right)];
        if (!builder.isReachable) return left;
        const operator = formula.side === UP ? "lessOrEqual" : "greaterOrEqual";
        return getOrAdd(fast.tighterBounds, `${nameOf(left)} ${operator} ${nameOf(right)}`, () => {
          const isLeft = this.computeOne({ kind: "compare", operator }, [left, right], declare(BOOL_TYPE));
          return builder.select(
            isLeft,
            () => left,
            () => right,
          );
        });
      }
    }
  }

  private hoistWithTests(fast: FastVersion, instruction: Instruction): void {
    const demands = demandsOf(instruction) ?? [];
    const operands = instruction.operands.map((old, index): Value => {
      const wanted = demands[index];
      const before = this.typedBeforeLoop(old);
      if (wanted === undefined || isConstant(old)) return before;
      this.requireType(fast, this.beforeLoop(old), wanted);
      return { ...old, type: meet(before.type, wanted) };
    });
    this.hoist(instruction, (_, index) => nth(operands, index));
  }

  private testAccess(fast: FastVersion, { kind, operands }: Access, { lowest, highest }: KeyBounds): void {
    const source = nth(operands, -1).source;
    if (source?.kind !== "arrayHeader") throw new Error("an access has no header");
    const header = headerFrom(source.results);
    const [length, count] = [this.beforeLoop(header.length), this.beforeLoop(header.count)];
    this.requireThat(fast, count, "equal", length);
    const room = kind === "loadElement" ? length : this.beforeLoop(header.writable);
    const lastKey = this.computeOne({ kind: "widen" }, [room], declare(LENGTHS));
    this.requireThat(fast, this.evaluate(fast, highest), "lessOrEqual", lastKey);
    this.requireThat(fast, this.evaluate(fast, lowest), "greaterOrEqual", constant(1n));
  }

  /** Finds the range of each induction variable that keys come from. With it, most checks for overflow can go. */
  private findRanges(fast: FastVersion): void {
    const { induction, accesses, isInvariant } = fast.plan;
    const inputs = [...accesses.keys()].flatMap(({ operands: [, key] }) => varyingInputsOf(key, isInvariant));
    const finder = new BoundFinder(induction, [], isInvariant);
    for (const [id, variable] of induction.variables) {
      const [start, end] = [finder.ofStart(variable), finder.ofEnd(variable)];
      if (start === undefined || end === undefined || !inputs.includes(id)) continue;
      const [near, far] = [this.evaluate(fast, start).type.range, this.evaluate(fast, end).type.range];
      fast.ranges.set(
        id,
        variable.direction === UP ? { min: near.min, max: far.max } : { min: far.min, max: near.max },
      );
    }
  }

  private addFastVersion(loop: Instruction, fast: FastVersion): undefined {
    for (const instruction of fast.plan.invariants) this.hoistWithTests(fast, instruction);
    for (const [access, bounds] of fast.plan.accesses) this.testAccess(fast, access, bounds);
    this.findRanges(fast);
    this.fast = fast;
    if (this.builder.isReachable) super.visit(loop);
    this.fast = undefined;
    this.hoisted.clear();
  }

  protected override enterLoop({ parameters }: Loop): void {
    for (const old of parameters) {
      const range = this.fast?.ranges.get(old.id);
      const parameter = this.copyOf(old);
      if (range) this.refine(parameter, this.builder.narrow(parameter, ints(range)));
    }
  }

  protected override visit(instruction: Instruction): void {
    const plan = this.plans.get(instruction);
    if (plan) {
      this.builder.block((general) =>
        this.addFastVersion(instruction, {
          plan,
          general,
          tested: new Set(),
          ranges: new Map(),
          tighterBounds: new Map(),
        }),
      );
    }
    if (instruction.kind === "storeElement" && this.fast?.plan.accesses.has(instruction)) {
      const [array, key, value, , store] = this.operandsOf(instruction);
      this.perform({ kind: "storeUnchecked", access: instruction.operation.access }, [array, key, value, store]);
    } else if (instruction.kind === "loadElement" && this.fast?.plan.accesses.has(instruction)) {
      const [array, key, , store] = this.operandsOf(instruction);
      const { access, present } = instruction.operation;
      const element = inMemory(meet(instruction.results[0].declared, present));
      this.bind(instruction.results, [
        this.computeOne({ kind: "loadUnchecked", access }, [array, key, store], element),
      ]);
    } else {
      super.visit(instruction);
    }
  }
}

export function versionLoops(input: PassInput): void {
  const { module } = input;
  for (const target of module.functions) {
    const plans = planVersions(target, input.analyses);
    if (plans.size === 0) continue;
    new Versioner(input, builderFor(module, target), plans).rewrite(target);
    removeDeadInstructions(input, target);
  }
}
