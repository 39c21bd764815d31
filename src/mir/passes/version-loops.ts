// Guesses that a counted loop's arrays are dense and long enough, and tests that once, before the loop.
//
//   for j in 1..n loop                       if a[i] and b are dense arrays with keys 1 to n then
//     a[i][j] := a[i][j] + b[j]      ─▶        the loop, with no test of a key, a hole or none
//   end                                      else
//                                              the loop as it was
//
// The tests change nothing and cannot fail, and if any says no, the loop as it was meets the error in its own time.

import { INT32, type Range } from "../../analysis/ranges.js";
import { BOOL_TYPE, ints, meet, NONE_TYPE, restrict, type Type } from "../../analysis/types.js";
import { INT, MAX_INT } from "../../ir/kinds.js";
import { type Comparison, divides } from "../../ir/operations.js";
import { nth } from "../../support/lists.js";
import { asCounted, type CountedLoop, turnsOf } from "../analyses/counted-loops.js";
import type { PassInput } from "../analyses/index.js";
import type { WriteSummaries } from "../analyses/writes.js";
import { headerFrom, LENGTHS } from "../arrays.js";
import type { Label } from "../builder.js";
import { readsOf } from "../effects.js";
import { integerOperation, isIntegerArithmetic } from "../integers.js";
import { overlap } from "../memory.js";
import type { Instruction, Region, Value } from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { asDeclared, constant, declare, inMemory, isConstant, literalLength } from "../values.js";
import {
  bodyOf,
  forEachInstruction,
  idsDefinedIn,
  isCall,
  isLoop,
  jumpsOut,
  type Loop,
  regionOf,
  sizeOf,
  someInstruction,
} from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { Hoister, isMovable, makesCalls } from "./hoist.js";

const LARGEST_LOOP = 160;
const FEWEST_TURNS = 4;
const SHORT = ints(INT32);
const POSITIVE = ints({ min: 1n, max: MAX_INT });

interface Plan extends CountedLoop {
  /** In order: the instructions to do before the loop, and the accesses to test for. */
  readonly steps: readonly Instruction[];
  readonly accesses: ReadonlySet<Instruction>;
  /** The values that still differ from turn to turn. */
  readonly varying: ReadonlySet<number>;
}

/** The types that an instruction's operands must be tested for, so that it is safe and cannot fail. */
function demandsOf({ operation, operands }: Instruction): Type[] | undefined {
  const types = operands.map(({ type }) => type);
  const [first = NONE_TYPE, second = NONE_TYPE] = types;
  switch (operation.kind) {
    case "guard":
      return [restrict(first, operation.kinds)];
    case "integer":
    case "checkedInteger":
      if (divides(operation.operator)) return [operands[0]?.declared ?? first, POSITIVE];
      return operation.kind === "checkedInteger" ? [SHORT, SHORT] : [];
    case "loadElement":
      return [first, meet(second, POSITIVE)];
    case "failIf":
    case "findField":
    case "runtime":
      return undefined;
    default:
      return types;
  }
}

/** A test can tell kinds and ranges, but not allocation sites. A constant gets no test, so it must fit as it is. */
function isTestable(value: Value, wanted: Type): boolean {
  const { declared } = value;
  if (isConstant(value)) return value.holding === "word" || meet(declared, wanted) === declared;
  const tested = restrict(declared, wanted.kinds);
  const narrow = meet(tested, wanted);
  return narrow.sites === tested.sites && narrow.strings === tested.strings;
}

/** Whether a key only ever goes up, or only down, as the counter goes up. Its ends then bound it. */
function isMonotonic(key: Value, counter: Value, varying: ReadonlySet<number>): boolean {
  if (key.id === counter.id || !varying.has(key.id)) return true;
  const { operation, operands = [] } = key.source ?? {};
  const [changing, another] = operands.filter(({ id }) => varying.has(id));
  const isLinear =
    operation?.kind === "keyAt"
      ? changing === operands[1]
      : isIntegerArithmetic(key.source) && !divides(key.source.operation.operator);
  return isLinear && changing !== undefined && another === undefined && isMonotonic(changing, counter, varying);
}

/**
 * Whether a condition may be there to keep keys in range, as in `if j > 1 then a[j - 1]`. The guess that such a key is
 * always there would be wrong. A test of the data, such as `a[i] = b[j]`, says nothing of keys.
 */
function mayGuardKeys({ source }: Value, counter: Value, varying: ReadonlySet<number>): boolean {
  if (source === undefined || source.operation.kind === "logic") return true;
  return (
    source.operation.kind === "compare" && source.operands.every((operand) => isMonotonic(operand, counter, varying))
  );
}

/** A store to an array that was made here, empty or with one element to start from, is there to fill it. */
function isFilling({ kind, operation, operands }: Instruction): boolean {
  return kind === "storeElement" && operation.mayAdd && (literalLength(operands[0]) ?? 2) <= 1;
}

/** `growing` has the stores that may add to their arrays, and so move their elements. */
function planWith(
  loop: Instruction,
  counted: CountedLoop,
  summaries: WriteSummaries,
  growing: ReadonlySet<Instruction>,
): Plan {
  const writes = new Set<string>();
  forEachInstruction(regionOf(loop), (instruction) => {
    const { operation, regions } = instruction;
    const isInPlace = operation.kind === "storeElement" && !growing.has(instruction);
    if (regions.length === 0)
      for (const location of isInPlace ? operation.access.contents.writes : summaries.of(instruction))
        writes.add(location);
  });
  const varying = idsDefinedIn(loop);
  const isFixed = ({ id }: Value): boolean => !varying.has(id);
  const steps: Instruction[] = [];
  const accesses = new Set<Instruction>();
  const keys = new Set([counted.counter.id]);
  const search = ({ instructions, cold }: Region, wasSure: boolean): void => {
    let isSure = wasSure;
    for (const instruction of cold ? [] : instructions) {
      const { operation, operands, results } = instruction;
      const isTestedFor = (wanted: Type, index: number): boolean => isTestable(nth(operands, index), wanted);
      if (
        operands.every(isFixed) &&
        isMovable(instruction) &&
        !overlap(summaries.mutable(readsOf(operation)), writes)
      ) {
        if (!demandsOf(instruction)?.every(isTestedFor)) continue;
        steps.push(instruction);
        for (const { id } of results) varying.delete(id);
      } else if (instruction.kind === "loadElement" || instruction.kind === "storeElement") {
        const [array, key] = instruction.operands;
        const header = operands.slice(operation.kind === "loadElement" ? 2 : 3);
        const isLikely = (isSure || keys.has(key.id)) && !growing.has(instruction) && !isFilling(instruction);
        if (
          !isLikely ||
          header[0]?.source?.kind !== "arrayHeader" ||
          ![array, ...header].every(isFixed) ||
          !isMonotonic(key, counted.counter, varying)
        )
          continue;
        steps.push(instruction);
        accesses.add(instruction);
        keys.add(key.id);
      } else {
        const isGuard = instruction.kind === "if" && mayGuardKeys(instruction.operands[0], counted.counter, varying);
        for (const inner of instruction.regions) search(inner, isSure && !isGuard);
        if (isGuard && jumpsOut(instruction)) isSure = false;
      }
    }
  };
  for (const body of loop.regions) search(body, true);
  return { ...counted, steps, accesses, varying };
}

function planFor(loop: Loop, summaries: WriteSummaries): Plan | undefined {
  const body = bodyOf(loop);
  const isSimple =
    sizeOf(body) <= LARGEST_LOOP &&
    !someInstruction(body, (inner) => isLoop(inner) || isCall(inner)) &&
    !makesCalls(loop);
  const counted = isSimple && (turnsOf(loop) ?? FEWEST_TURNS) >= FEWEST_TURNS ? asCounted(loop) : undefined;
  if (counted === undefined) return undefined;
  const growing = new Set<Instruction>();
  for (;;) {
    const plan = planWith(loop, counted, summaries, growing);
    const before = growing.size;
    forEachInstruction(body, (instruction) => {
      if (instruction.operation.kind === "storeElement" && !plan.accesses.has(instruction)) growing.add(instruction);
    });
    if (growing.size === before) return plan.accesses.size > 0 && !plan.varying.has(counted.last.id) ? plan : undefined;
  }
}

class Versioner extends Hoister {
  private proven: ReadonlySet<Instruction> = new Set();
  /** The arithmetic on keys, which the tests have shown not to overflow. */
  private readonly exact = new Set<Instruction>();
  private general: Label | undefined;

  /** Leaves for the general version unless the condition holds. */
  private require(condition: Value): void {
    const { builder, general } = this;
    builder.if(
      condition,
      () => void this.learn(condition, true),
      () => general && void builder.break(general),
    );
  }

  private requireThat(left: Value, operator: Comparison, right: Value): void {
    this.require(this.computeOne({ kind: "compare", operator }, [left, right], declare(BOOL_TYPE)));
  }

  private requireType(value: Value, { kinds, range }: { kinds: number; range: Range }): Value {
    const { builder } = this;
    if (value.holding === "word") return value;
    this.require(builder.is(value, kinds));
    const narrow = builder.unbox(builder.narrow(value, restrict(value.type, kinds)));
    if (!(narrow.type.kinds & INT) || (narrow.type.range.min >= range.min && narrow.type.range.max <= range.max))
      return narrow;
    if (narrow.holding !== "int") this.require(constant(false));
    this.requireThat(narrow, "greaterOrEqual", constant(range.min));
    this.requireThat(narrow, "lessOrEqual", constant(range.max));
    return builder.narrow(narrow, ints(range));
  }

  /** What a key is in the turn where the counter has this value. */
  private keyAt(key: Value, counter: Value, plan: Plan): Value {
    const { source } = key;
    if (key.id === plan.counter.id) return counter;
    if (source === undefined || !plan.varying.has(key.id)) return this.beforeLoop(key);
    const ends = source.operands.map((operand) => this.keyAt(operand, counter, plan));
    const [left, right] = [nth(ends, 0), nth(ends, 1)];
    this.exact.add(source);
    if (isIntegerArithmetic(source))
      return integerOperation(
        this.builder,
        source.operation.operator,
        this.requireType(left, SHORT),
        this.requireType(right, SHORT),
        false,
      );
    this.requireType(left, NONE_TYPE);
    return right;
  }

  private testAccess({ operation, operands }: Instruction, plan: Plan, tested: Set<string>): void {
    const { builder } = this;
    const [array, key] = [nth(operands, 0), nth(operands, 1)];
    const source = nth(operands, -1).source;
    if (source?.kind !== "arrayHeader") throw new Error("an access has no header");
    const header = headerFrom(source.results);
    const [length, count] = [this.beforeLoop(header.length), this.beforeLoop(header.count)];
    const bound = operation.kind === "loadElement" ? length : this.beforeLoop(header.writable);
    const isNew = (what: string): boolean => tested.size < tested.add(what).size;
    if (isNew(`${array.id} has no holes`)) this.requireThat(count, "equal", length);
    if (!isNew(`${bound.id} covers ${isConstant(key) ? key.constant : `#${key.id}`}`)) return;
    const highest = builder.value({ kind: "widen" }, [bound], LENGTHS);
    for (const end of [plan.first, plan.last]) {
      const reached = builder.unbox(this.keyAt(key, this.valueOf(end), plan));
      this.requireThat(reached, "greaterOrEqual", constant(1n));
      this.requireThat(reached, "lessOrEqual", highest);
    }
  }

  private addFastVersion(loop: Instruction, plan: Plan): undefined {
    const tested = new Set<string>();
    this.requireThat(this.valueOf(plan.first), "lessOrEqual", this.builder.unbox(this.beforeLoop(plan.last)));
    for (const step of plan.steps) {
      if (plan.accesses.has(step)) {
        this.testAccess(step, plan, tested);
        continue;
      }
      const demands = demandsOf(step) ?? [];
      const operands = step.operands.map((old, index): Value => {
        const wanted = demands[index];
        if (wanted === undefined || isConstant(old)) return asDeclared(old);
        this.requireType(this.beforeLoop(old), wanted);
        return { ...old, type: meet(old.declared, wanted) };
      });
      this.hoist(step, (_, index) => nth(operands, index));
    }
    this.proven = plan.accesses;
    super.visit(loop);
    this.proven = new Set();
    this.exact.clear();
    this.hoisted.clear();
  }

  protected override visit(instruction: Instruction): void {
    const { operation, operands, results } = instruction;
    const plan = isLoop(instruction) ? planFor(instruction, this.writes) : undefined;
    if (plan) {
      this.builder.block((general) => {
        this.general = general;
        return this.addFastVersion(instruction, plan);
      });
    }
    if (operation.kind === "keyAt" && this.exact.has(instruction)) {
      this.bind(
        results,
        operands.slice(1).map((old) => this.valueOf(old)),
      );
    } else if (instruction.kind === "checkedInteger" && this.exact.has(instruction)) {
      this.bind(results, [this.integer(instruction.operation.operator, ...this.operandsOf(instruction), false)]);
    } else if (instruction.kind === "storeElement" && this.proven.has(instruction)) {
      const [array, key, value, , store] = this.operandsOf(instruction);
      this.perform({ kind: "storeUnchecked", access: instruction.operation.access }, [array, key, value, store]);
    } else if (instruction.kind === "loadElement" && this.proven.has(instruction)) {
      const [array, key, , store] = this.operandsOf(instruction);
      const { access, present } = instruction.operation;
      const element = inMemory(meet(instruction.results[0].declared, present));
      this.bind(results, [this.computeOne({ kind: "loadUnchecked", access }, [array, key, store], element)]);
    } else {
      super.visit(instruction);
    }
  }
}

export function versionLoops(input: PassInput): void {
  const { module } = input;
  for (const target of module.functions) {
    const isCandidate = (loop: Instruction): boolean =>
      isLoop(loop) && planFor(loop, input.analyses.writes) !== undefined;
    if (!someInstruction(target.body, isCandidate)) continue;
    new Versioner(input, builderFor(module, target)).rewrite(target);
    removeDeadInstructions(input, target);
  }
}
