// Inference for chains of operators, and for conditions, which tell each branch something about the locals.
//
// A `Site` here is an operation that can fail, such as one step of a chain. `flow.reach` records that it runs and has
// not failed, and `flow.fail` replaces that record with a failure.

import { BOOL, INT } from "../../ir/kinds.js";
import type { Node, NodeOf, Site, Step } from "../../ir/nodes.js";
import { COMPARISONS, type Comparison, isArithmetic, isComparison, shortCircuits } from "../../ir/operations.js";
import { BOOL_TYPE, isNever, NEVER, restrict, split, type Type, withRange } from "../types/lattice.js";
import { operandPairs } from "../types/operators.js";
import { MIRRORED, satisfying } from "../types/ranges.js";
import { ArithmeticInference } from "./arithmetic.js";
import { type Flow, type TypedOperand, typeCodeOf } from "./flow.js";
import type { Locals } from "./locals.js";

/** The types of the locals where a boolean is true, and where it is false. A side that cannot happen is undefined. */
export interface Fork {
  readonly whenTrue?: Locals | undefined;
  readonly whenFalse?: Locals | undefined;
}

/** A result so far: a value, or a boolean whose two cases have not been merged. */
type Progress = TypedOperand | Fork;

export class Conditions {
  private readonly arithmetic: ArithmeticInference;

  constructor(
    private readonly flow: Flow,
    private readonly evaluate: (node: Node) => Type,
  ) {
    this.arithmetic = new ArithmeticInference(flow);
  }

  /** Evaluates a chain or a test for its value. */
  value(node: NodeOf<"chain"> | NodeOf<"is">): Type {
    return this.settle(this.progress(node)).type;
  }

  /** Evaluates a node that must give a boolean, as operand `position` of `site`. */
  fork(node: Node, site: Site, position = 0): Fork {
    return this.toFork(this.progress(node), site, position);
  }

  private progress(node: Node): Progress {
    const { flow } = this;
    let result: Progress;
    if (node.kind === "chain") {
      result = this.chain(node);
    } else if (node.kind === "is") {
      result = this.test(node);
    } else if (node.kind === "primitive" && node.name === "not" && node.operands[0] !== undefined) {
      const { whenTrue, whenFalse } = this.fork(node.operands[0], node.site);
      result = { whenTrue: whenFalse, whenFalse: whenTrue };
    } else if (node.kind === "constant" && typeof node.value === "boolean") {
      result = node.value ? { whenTrue: flow.locals } : { whenFalse: flow.locals };
    } else {
      return flow.operand(node, this.evaluate(node));
    }
    flow.typing.types.set(node, typeOf(result));
    return result;
  }

  private settle(progress: Progress): TypedOperand {
    if ("type" in progress) return progress;
    this.flow.locals = this.flow.merge(progress.whenTrue, progress.whenFalse) ?? this.flow.locals;
    return { type: typeOf(progress) };
  }

  private toFork(progress: Progress, site: Site, position: number): Fork {
    // The left operand of `and` or `or` marks the site as reached. The right one shares that site, and must not mark it
    // again: that would reset the record, and erase any failure of the left one.
    if (!("type" in progress)) {
      if (position === 0) this.flow.reach(site);
      return progress;
    }
    if (isNever(progress.type)) return {};
    if (position === 0) this.flow.reach(site);
    if (isNever(this.flow.require(progress, BOOL, site, position))) return {};
    return { whenTrue: this.flow.locals, whenFalse: this.flow.locals.copy() };
  }

  private test(node: NodeOf<"is">): Fork {
    const { flow } = this;
    const operand = flow.operand(node.value, this.evaluate(node.value));
    const side = (type: Type): Locals | undefined => {
      if (isNever(type)) return undefined;
      const locals = flow.locals.copy();
      flow.learn(operand, type, locals);
      return locals;
    };
    // With a `brand`, the test is for the tuples that a front end uses as a type of its own.
    const [passing, failing] = split(operand.type, node.kinds, node.brand);
    return { whenTrue: side(passing), whenFalse: side(failing) };
  }

  private chain(node: NodeOf<"chain">): Progress {
    let progress = this.progress(node.first);
    for (const [index, step] of node.steps.entries()) {
      if (isNever(typeOf(progress))) break;
      // Spots the idiom `a - a / b * b` before its parts are evaluated, so that it gets the range of a remainder.
      this.arithmetic.noteRemainder(node, index);
      progress = shortCircuits(step.operator)
        ? this.shortCircuit(progress, step)
        : this.step(this.settle(progress), step);
      this.flow.typing.types.set(step, typeOf(progress));
    }
    return progress;
  }

  private shortCircuit(progress: Progress, step: Step): Fork {
    const { flow } = this;
    const left = this.toFork(progress, step.site, 0);
    const undecided = step.operator === "and" ? left.whenTrue : left.whenFalse;
    if (undecided === undefined) return left;
    flow.locals = undecided;
    const right = this.fork(step.operand, step.site, 1);
    return step.operator === "and"
      ? { whenTrue: right.whenTrue, whenFalse: flow.merge(left.whenFalse, right.whenFalse) }
      : { whenTrue: flow.merge(left.whenTrue, right.whenTrue), whenFalse: right.whenFalse };
  }

  private step(left: TypedOperand, step: Step): Progress {
    const { flow } = this;
    const right = flow.operand(step.operand, this.evaluate(step.operand));
    if (isNever(right.type)) return right;
    flow.reach(step.site);
    // `pairs.left` and `pairs.right` are bit sets: the kinds of each operand that the operator accepts with the other.
    const pairs = operandPairs(step, left.type, right.type);
    if (pairs.left === 0) {
      return { type: flow.fail(step.site, { fault: "operands", a: typeCodeOf(left.type), b: typeCodeOf(right.type) }) };
    }
    const a = { ...left, type: restrict(left.type, pairs.left) };
    const b = { ...right, type: restrict(right.type, pairs.right) };
    flow.learn(a, a.type);
    flow.learn(b, b.type);
    const { operator } = step;
    if (isArithmetic(operator)) return { type: this.arithmetic.resultOf(step, operator, a.type, b.type, pairs) };
    if (!isComparison(operator) || a.type.kinds !== INT || b.type.kinds !== INT) return { type: BOOL_TYPE };
    // COMPARISONS maps each comparison to its negation.
    return { whenTrue: this.assuming(operator, a, b), whenFalse: this.assuming(COMPARISONS[operator], a, b) };
  }

  private assuming(comparison: Comparison, left: TypedOperand, right: TypedOperand): Locals | undefined {
    const a = withRange(left.type, satisfying(comparison, left.type.range, right.type.range));
    const b = withRange(right.type, satisfying(MIRRORED[comparison], right.type.range, left.type.range));
    if (isNever(a) || isNever(b)) return undefined;
    const locals = this.flow.locals.copy();
    this.flow.learn(left, a, locals);
    this.flow.learn(right, b, locals);
    return locals;
  }
}

function typeOf(progress: Progress): Type {
  if ("type" in progress) return progress.type;
  return progress.whenTrue || progress.whenFalse ? BOOL_TYPE : NEVER;
}
