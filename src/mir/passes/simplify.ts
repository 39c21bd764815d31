// Folds constants, and removes what has been done before: a repeated computation, load, or check of a tag.
//
// It walks forward, and keeps a list of what is known on the current path (mir/available.ts). A test adds what it
// shows about its operand, a store takes away the loads that it may change, and a join keeps what both paths know.
//
//   a[i].x := a[i].x + a[i].dx      loads a[i] once, checks it for none once, and finds `x` once
//
// The passes that rewrite code extend this one, so that what they expose is simplified at once.

import { MIRRORED, satisfying } from "../../analysis/ranges.js";
import { restrict, withRange } from "../../analysis/types.js";
import { type Arithmetic, COMPARISONS } from "../../ir/operations.js";
import { getOrAdd } from "../../support/maps.js";
import { findFact, keepFacts } from "../available.js";
import { overlap, purityOf, readsOf, WriteSummaries } from "../effects.js";
import { planInteger } from "../integers.js";
import type { Global, Instruction, Locations, MirModule, Operation, Value } from "../nodes.js";
import { builderFor, Rewriter } from "../rewriter.js";
import { ABSENT, beforeBoxing, constant, isConstant, isSame, offsetOf, positionOf } from "../values.js";
import { fold } from "./fold.js";

type Results = readonly Pick<Value, "declared" | "holding">[];

/** What holds of a whole module, from one pass to the next. Passes only ever take writes away. */
interface ModuleKnowledge {
  readonly writes: WriteSummaries;
  /** The globals that are initialised to a constant, and never assigned. */
  readonly constants: Map<Global, Value>;
}

const knowledge = new WeakMap<MirModule, ModuleKnowledge>();

export function knowledgeOf(module: MirModule): ModuleKnowledge {
  return getOrAdd(knowledge, module, () => ({ writes: new WriteSummaries(module), constants: new Map() }));
}

/** What tells two operations of one kind apart. Without one, its results are not worth keeping: a test is best redone. */
function variantOf(operation: Operation): unknown {
  switch (operation.kind) {
    case "integer":
    case "real":
    case "unary":
      return operation.operator === "not" || operation.operator === "isNaN" ? undefined : operation.operator;
    case "loadGlobal":
      return operation.global;
    case "findField":
      return operation.key;
    case "runtime":
      return operation.faults || operation.collects || operation.external || operation.reads || operation.writes
        ? undefined
        : operation.name;
    case "loadField":
    case "arrayHeader":
    case "loadElement":
    case "character":
    case "keyAt":
      return operation.kind;
    default:
      return undefined;
  }
}

/** An element is the same whichever copy of the header it was found with. */
function identifying(operation: Operation, operands: readonly Value[]): readonly Value[] {
  return operation.kind === "loadElement" ? operands.slice(0, 2) : operands;
}

export class Simplifier extends Rewriter {
  protected readonly known = knowledgeOf(this.builder.module);

  protected override valueOf(old: Value): Value {
    const value = super.valueOf(old);
    if (isConstant(value) || value.holding === "word") return value;
    const [better] =
      findFact(this.builder.available, value.id, ({ operation }) => operation === undefined)?.results ?? [];
    return better ? this.builder.narrow(better, value.type) : value;
  }

  /** From here on, `better` stands for the subject. */
  private replace(subject: Value, better: Value): void {
    if (isConstant(subject) || better === subject) return;
    const fact = { subject: subject.id, operation: undefined, operands: [], results: [better], reads: [] };
    this.builder.available = { fact, older: this.builder.available };
  }

  private remember(
    operation: Operation,
    operands: readonly Value[],
    results: readonly Value[],
    reads: Locations,
  ): void {
    const fact = {
      subject: operands[0]?.id ?? -1,
      operation,
      operands,
      results,
      reads: this.known.writes.mutable(reads),
    };
    this.builder.available = { fact, older: this.builder.available };
  }

  private recall(operation: Operation, operands: readonly Value[]): readonly Value[] | undefined {
    const variant = variantOf(operation);
    return findFact(this.builder.available, operands[0]?.id ?? -1, (fact) => {
      const earlier = fact.operation;
      if (earlier?.kind !== operation.kind || variantOf(earlier) !== variant) return false;
      if ("checked" in operation && operation.checked && "checked" in earlier && !earlier.checked) return false;
      return operands.every((operand, index) => isSame(operand, fact.operands[index] ?? ABSENT));
    })?.results;
  }

  /** Notes what follows from a condition having this outcome. */
  protected learn(condition: Value, outcome: boolean): void {
    const { builder } = this;
    const { operation, operands = [] } = condition.source ?? {};
    const [left = ABSENT, right = ABSENT] = operands;
    if (operation?.kind === "is") {
      const type = restrict(left.type, outcome ? operation.kinds : ~operation.kinds);
      this.replace(left, builder.unbox(builder.narrow(left, type)));
    } else if (operation?.kind === "compare") {
      if (left.holding !== "int") return;
      const holds = outcome ? operation.operator : COMPARISONS[operation.operator];
      for (const [subject, other, comparison] of [
        [left, right, holds],
        [right, left, MIRRORED[holds]],
      ] as const) {
        const range = satisfying(comparison, subject.type.range, other.type.range);
        if (!isConstant(subject)) this.replace(subject, builder.narrow(subject, withRange(subject.type, range)));
      }
    } else if (operation?.kind === "unary" && operation.operator === "not") {
      this.learn(left, !outcome);
    } else if (operation?.kind === "logic" && operation.operator === (outcome ? "and" : "or")) {
      for (const operand of operands) this.learn(operand, outcome);
    } else {
      this.replace(condition, constant(outcome));
    }
  }

  protected override enterArm({ operation }: Instruction, index: number, condition: Value): void {
    if (operation.kind === "if") this.learn(condition, index === 0);
  }

  private forgetWhatIsWrittenBy(instruction: Instruction): void {
    const writes = this.known.writes.of(instruction);
    if (writes.size > 0)
      this.builder.available = keepFacts(this.builder.available, ({ reads }) => !overlap(reads, writes));
  }

  private readonly integer = (operator: Arithmetic, left: Value, right: Value, checked: boolean): Value =>
    this.compute({ kind: "integer", operator, checked }, [left, right], [])[0] ?? ABSENT;

  /** A load of what has kept its first value: a constant global, or a field of a record that was made here. */
  private initialValue(operation: Operation, [record, offset]: readonly Value[]): Value | undefined {
    if (operation.kind === "loadGlobal") return this.known.constants.get(operation.global);
    if (operation.kind !== "loadField" || record?.source?.operation.kind !== "allocate") return undefined;
    const value = record.source.operands[positionOf(offset) ?? -1];
    return value && this.known.writes.mutable(operation.locations).length === 0 ? beforeBoxing(value) : undefined;
  }

  /** Adds an instruction that writes nothing, unless its results can be had without it. */
  protected compute(given: Operation, operands: readonly Value[], expected: Results): readonly Value[] {
    if (!this.builder.isReachable) return [];
    const folded = fold(given, operands, this.integer) ?? this.initialValue(given, operands);
    if (folded) return [folded];
    const [left = ABSENT, right = ABSENT] = operands;
    const integer = given.kind === "integer" ? planInteger(given.operator, left, right, given.checked) : undefined;
    const operation = integer?.operation ?? given;
    const results: Results = integer ? [{ declared: integer.type, holding: "int" }] : expected;
    if (variantOf(operation) === undefined) return this.builder.add(operation, operands, results);
    const identity = identifying(operation, operands);
    let values = this.recall(operation, identity);
    if (values === undefined) {
      values = this.builder.add(operation, operands, results);
      this.remember(operation, identity, values, readsOf(operation));
    }
    return values;
  }

  /** A load after a store gives what was stored. */
  private rememberStored(operation: Operation, operands: readonly Value[], results: readonly Value[]): void {
    const [first = ABSENT, second = ABSENT, third = ABSENT] = operands;
    if (operation.kind === "storeGlobal") {
      const { global } = operation;
      if (global.locations.length === 0 && isConstant(first)) this.known.constants.set(global, first);
      this.remember({ kind: "loadGlobal", global }, [], [beforeBoxing(first)], global.locations);
    } else if (operation.kind === "storeField") {
      // Whatever writes this field writes a location that this store writes, too.
      const { locations } = operation;
      if (locations.length > 0)
        this.remember({ kind: "loadField", locations }, [first, second], [beforeBoxing(third)], locations);
    } else if (operation.kind === "storeElement") {
      const { locations } = operation;
      this.remember(
        { kind: "loadElement", locations, proven: false, present: third.type },
        [first, second],
        [beforeBoxing(third)],
        locations,
      );
    } else if (operation.kind === "allocate") {
      operation.fields.forEach((locations, position) => {
        if (this.known.writes.mutable(locations).length === 0) return;
        const place = [results[0] ?? ABSENT, offsetOf(position)];
        this.remember({ kind: "loadField", locations }, place, [beforeBoxing(operands[position] ?? ABSENT)], locations);
      });
    }
  }

  protected override visit(instruction: Instruction): void {
    const { builder } = this;
    const { operation, results } = instruction;
    if (operation.kind === "loop") this.forgetWhatIsWrittenBy(instruction);
    if (!instruction.continues || instruction.regions.length > 0 || operation.kind === "is") {
      this.copy(instruction);
    } else if (operation.kind === "guard" || operation.kind === "convert") {
      const before = this.valueOf(instruction.operands[0] ?? ABSENT);
      this.copy(instruction);
      if (builder.isReachable) this.replace(before, this.valueOf(results[0] ?? ABSENT));
    } else if (operation.kind === "failIf") {
      const [condition = ABSENT, ...details] = this.operandsOf(instruction);
      builder.failIf(condition, operation, details);
      this.learn(condition, false);
    } else if (purityOf(instruction) !== "acts" && operation.kind !== "allocate") {
      this.bind(results, this.compute(operation, this.operandsOf(instruction), results));
    } else {
      const operands = this.operandsOf(instruction);
      const values = builder.add(operation, operands, results);
      this.bind(results, values);
      this.forgetWhatIsWrittenBy(instruction);
      if (builder.isReachable) this.rememberStored(operation, operands, values);
    }
  }
}

/** The top level comes first, so the constants that it gives to globals are known in all the rest. */
export function simplify(module: MirModule): void {
  for (const target of module.functions) new Simplifier(builderFor(module, target)).rewrite(target);
}
