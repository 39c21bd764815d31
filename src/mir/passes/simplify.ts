// Folds constants by the rules in ../rules, and removes what has been done before: a repeated computation, load, or
// check of a tag. In the textbook's words, it is common subexpression elimination over the available expressions.
//
// It walks forward, and keeps a list of what is known on the current path (../available.ts). A test adds what it
// shows about its operand, a store takes away the loads that it may change, and a join keeps what both paths know.
//
//   a[i].x := a[i].x + a[i].dx      loads a[i] once, checks it for none once, and finds `x` once
//
// The passes that rewrite code extend this one, so that what they expose is simplified at once.

import { restrict, withRange } from "../../analysis/types/lattice.js";
import { MIRRORED, satisfying } from "../../analysis/types/ranges.js";
import { type Arithmetic, COMPARISONS, type Comparison } from "../../ir/operations.js";
import { nth, zip } from "../../support/lists.js";
import type { PassInput } from "../analyses/index.js";
import type { WriteSummaries } from "../analyses/writes.js";
import { type Fact, findFact, keepFacts } from "../available.js";
import type { Builder } from "../builder.js";
import { isLoad, purityOf, readsOf } from "../effects.js";
import { planInteger } from "../integers.js";
import { overlap } from "../memory.js";
import type { Application, Declaration, Instruction, MirFunction, OperandsOf, Operation, Value } from "../nodes.js";
import { builderFor, Rewriter } from "../rewriter.js";
import { applyRules } from "../rules/index.js";
import type { RuleBuilder } from "../rules/rule.js";
import { beforeBoxing, constant, declare, isConstant, isSame, offsetOf, positionOf } from "../values.js";

function applicationOf(operation: Operation, operands: readonly Value[]): Application {
  return { kind: operation.kind, operation, operands } as Application;
}

/** Whether an operation's results are worth keeping for later. A boolean is as quickly worked out again. */
function isWorthKeeping(application: Application, [result]: readonly Declaration[]): boolean {
  if (purityOf(application) === "allocates") return false;
  return result !== undefined && (result.holding !== "bool" || isLoad(application.operation));
}

function isElementLoad({ kind }: Operation): boolean {
  return kind === "loadElement" || kind === "loadUnchecked";
}

/** Whether the results of an earlier operation on the same operands are also those of a later one. */
function serves(earlier: Operation, later: Operation): boolean {
  if (isElementLoad(later)) return isElementLoad(earlier);
  if (earlier.kind !== later.kind && (earlier.kind !== "checkedInteger" || later.kind !== "integer")) return false;
  if ("operator" in later) return "operator" in earlier && earlier.operator === later.operator;
  if ("global" in later) return "global" in earlier && earlier.global === later.global;
  if ("key" in later) return "key" in earlier && earlier.key === later.key;
  return !("name" in later) || ("name" in earlier && earlier.name === later.name);
}

/**
 * The operands that decide the results. For a load of an element, those are the array and the key. Its other operands,
 * the array's length and the address of its buffer, only say how to find the element. For a call of the runtime, they are
 * its operands before boxing, as each call makes boxes of its own.
 */
function deciding({ operation, operands }: Application): readonly Value[] {
  if (operation.kind === "runtime") return operands.map(beforeBoxing);
  return isElementLoad(operation) ? operands.slice(0, 2) : operands;
}

export class Simplifier extends Rewriter implements RuleBuilder {
  protected readonly writes: WriteSummaries;

  constructor(
    protected readonly input: PassInput,
    builder: Builder,
  ) {
    super(builder);
    this.writes = input.analyses.writes;
  }

  protected override valueOf(old: Value): Value {
    const value = super.valueOf(old);
    if (isConstant(value) || value.holding === "word") return value;
    const better = findFact(this.builder.available, "refinement", value.id)?.better;
    return better ? this.builder.narrow(better, value.type) : value;
  }

  protected know(fact: Fact): void {
    this.builder.available = { fact, older: this.builder.available };
  }

  /** From here on, `better` stands for the subject. */
  protected refine(subject: Value, better: Value): void {
    if (!isConstant(subject) && better !== subject) this.know({ sort: "refinement", subject: subject.id, better });
  }

  private remember(operation: Operation, operands: readonly Value[], results: readonly Value[]): void {
    const reads = this.writes.mutable(readsOf(operation));
    this.know({ sort: "expression", subject: operands[0]?.id ?? -1, operation, operands, results, reads });
  }

  private recall(operation: Operation, operands: readonly Value[]): readonly Value[] | undefined {
    return findFact(
      this.builder.available,
      "expression",
      operands[0]?.id ?? -1,
      (fact) =>
        serves(fact.operation, operation) &&
        operands.every((operand, index) => isSame(operand, nth(fact.operands, index))),
    )?.results;
  }

  private learnComparison(subject: Value, comparison: Comparison, other: Value): void {
    if (isConstant(subject)) return;
    const range = satisfying(comparison, subject.type.range, other.type.range);
    this.refine(subject, this.builder.narrow(subject, withRange(subject.type, range)));
  }

  /** Notes what follows from a condition having this outcome. */
  protected learn(condition: Value, outcome: boolean): void {
    const { builder } = this;
    const { source } = condition;
    if (source?.kind === "is") {
      const [value] = source.operands;
      const { kinds } = source.operation;
      this.refine(value, builder.unbox(builder.narrow(value, restrict(value.type, outcome ? kinds : ~kinds))));
    } else if (source?.kind === "compare") {
      const [left, right] = source.operands;
      if (left.holding !== "int") return;
      const holds = outcome ? source.operation.operator : COMPARISONS[source.operation.operator];
      this.learnComparison(left, holds, right);
      this.learnComparison(right, MIRRORED[holds], left);
    } else if (source?.kind === "not") {
      this.learn(source.operands[0], !outcome);
    } else if (source?.kind === "logic" && source.operation.operator === (outcome ? "and" : "or")) {
      for (const operand of source.operands) this.learn(operand, outcome);
    } else {
      this.refine(condition, constant(outcome));
    }
  }

  protected override enterArm({ kind }: Instruction, index: number, condition: Value): void {
    if (kind === "if") this.learn(condition, index === 0);
  }

  integer(operator: Arithmetic, left: Value, right: Value, isChecked: boolean): Value {
    const { operation, type } = planInteger(operator, left, right, isChecked);
    return this.computeOne(operation, [left, right], declare(type, "int"));
  }

  /** The result of a load of what still has its first value: a constant global, or a field of a record made here. */
  private initialValue({ kind, operation, operands }: Application): Value | undefined {
    if (kind === "loadGlobal") return this.input.analyses.constantGlobals.get(operation.global);
    if (kind !== "loadField" || this.writes.mutable(readsOf(operation)).length > 0) return undefined;
    const [{ source }, offset] = operands;
    const value = source?.kind === "allocate" ? source.operands[positionOf(offset) ?? -1] : undefined;
    return value && beforeBoxing(value);
  }

  /** In a build that asserts the optimiser's facts, adds a test that a removed load would have given these results. */
  protected recheck(
    { operation, operands }: Application,
    loaded: readonly Declaration[],
    reused: readonly Value[],
  ): void {
    const pass = this.input.checkedPass;
    if (pass !== undefined && isLoad(operation))
      this.builder.perform({ kind: "recheck", load: operation, loaded, pass }, [...reused, ...operands]);
  }

  /** Adds an instruction that writes nothing, unless its results can be had without it. */
  private compute(application: Application, results: readonly Declaration[]): readonly Value[] {
    const { operation, operands } = application;
    const folded = this.builder.isReachable ? applyRules(application, this) : undefined;
    if (folded) return [folded];
    if (!isWorthKeeping(application, results)) return this.builder.addAny(operation, operands, results);
    const initial = this.initialValue(application);
    const known = initial ? [initial] : this.recall(operation, deciding(application));
    if (known) {
      this.recheck(application, results, known);
      return known;
    }
    const values = this.builder.addAny(operation, operands, results);
    this.remember(operation, deciding(application), values);
    return values;
  }

  protected computeOne<Op extends Operation>(
    operation: Op,
    operands: OperandsOf<Op["kind"]>,
    result: Declaration,
  ): Value {
    return nth(this.compute(applicationOf(operation, operands), [result]), 0);
  }

  /** Notes that a load after this store or allocation gives what was stored. */
  private rememberStored({ kind, operation, operands }: Application, results: readonly Value[]): void {
    const forward = (load: Operation, place: readonly Value[], value: Value): void =>
      this.remember(load, place, [beforeBoxing(value)]);
    if (kind === "storeGlobal") {
      forward({ ...operation, kind: "loadGlobal" }, [], operands[0]);
    } else if (kind === "storeField") {
      // The stores that fill a long tuple literal are hidden from alias analysis: they name no memory. So no later
      // store would invalidate a fact about one of them, and none is recorded.
      const [record, offset, value] = operands;
      if (operation.access.contents.writes.length > 0)
        forward({ ...operation, kind: "loadField" }, [record, offset], value);
    } else if (kind === "storeElement" || kind === "storeUnchecked") {
      const [array, key, value] = operands;
      forward({ kind: "loadUnchecked", access: operation.access }, [array, key], value);
    } else if (kind === "allocate") {
      for (const [position, [access, value]] of zip(operation.fields, operands).entries()) {
        // `initialValue` finds the fields that never change, however far back they were made.
        if (this.writes.mutable(access.contents.reads).length > 0)
          forward({ kind: "loadField", access }, [nth(results, 0), offsetOf(position)], value);
      }
    }
  }

  private forgetReadsOf(writes: ReadonlySet<string>): void {
    if (writes.size === 0) return;
    const survives = (fact: Fact): boolean => fact.sort !== "expression" || !overlap(fact.reads, writes);
    this.builder.available = keepFacts(this.builder.available, survives);
  }

  /** Adds an instruction that may write, and brings what is known up to date. */
  private addEffect(
    operation: Operation,
    operands: readonly Value[],
    results: readonly Declaration[],
  ): readonly Value[] {
    const values = this.builder.addAny(operation, operands, results);
    this.forgetReadsOf(this.writes.ofOperation(operation));
    if (this.builder.isReachable) this.rememberStored(applicationOf(operation, operands), values);
    return values;
  }

  /** For a pass to add a write of its own. Added straight to the builder, it would leave stale loads available. */
  protected perform<Op extends Operation>(operation: Op, operands: OperandsOf<Op["kind"]>): void {
    this.addEffect(operation, operands, []);
  }

  protected override visit(instruction: Instruction): void {
    const { builder } = this;
    const { operation, results } = instruction;
    switch (instruction.kind) {
      case "loop":
        this.forgetReadsOf(this.writes.of(instruction));
        this.copy(instruction);
        break;
      case "guard":
      case "unbox": {
        const before = this.valueOf(instruction.operands[0]);
        this.copy(instruction);
        if (builder.isReachable) this.refine(before, this.valueOf(instruction.results[0]));
        break;
      }
      case "failIf": {
        const [condition, ...details] = this.operandsOf(instruction);
        builder.failIf(condition, instruction.operation, details);
        this.learn(condition, false);
        break;
      }
      case "integer":
      case "checkedInteger": {
        const [left, right] = this.operandsOf(instruction);
        const isChecked = instruction.kind === "checkedInteger";
        if (builder.isReachable)
          this.bind(results, [this.integer(instruction.operation.operator, left, right, isChecked)]);
        break;
      }
      case "box":
      case "is":
        this.copy(instruction);
        break;
      default:
        if (!instruction.continues || instruction.regions.length > 0) this.copy(instruction);
        else if (instruction.kind === "allocate" || purityOf(instruction) === "acts")
          this.bind(results, this.addEffect(operation, this.operandsOf(instruction), results));
        else this.bind(results, this.compute(applicationOf(operation, this.operandsOf(instruction)), results));
    }
  }
}

export function simplify(input: PassInput): void {
  const { module, analyses } = input;
  const rewrite = (target: MirFunction): void => new Simplifier(input, builderFor(module, target)).rewrite(target);
  // The top level goes first, so that the constants that it works out for globals are known in all the rest.
  rewrite(module.main);
  analyses.keepOnly(["writes"]);
  for (const target of module.functions) if (target !== module.main) rewrite(target);
}
