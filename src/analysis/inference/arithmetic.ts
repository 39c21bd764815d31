// Inference for the arithmetic operators, and for `+` on strings, arrays and tuples. A step is one operator of a chain
// such as `a + b - c`, with its right operand.

import { ARRAY, INT, REAL, STRING, TUPLE } from "../../ir/kinds.js";
import type { NodeOf, Step } from "../../ir/nodes.js";
import type { Arithmetic } from "../../ir/operations.js";
import { remainderAt } from "../remainders.js";
import { isNever, join, ofKinds, type Type } from "../types/lattice.js";
import { fitIntegers, type IntegerResult, integerResult, type OperandPairs } from "../types/operators.js";
import { resultRange, roundedDownRange } from "../types/ranges.js";
import type { Flow } from "./flow.js";
import { joinArrays, joinTuples } from "./objects.js";

export class ArithmeticInference {
  /**
   * A remainder written as `a - a / b * b` gets a tighter range than its three steps would one by one. This maps the
   * `*` and the `-` of each such idiom to its `/`.
   */
  private readonly divisions = new Map<Step, Step>();
  /** The types of the dividend and the divisor of each division. */
  private readonly operandTypes = new Map<Step, readonly [Type, Type]>();

  constructor(private readonly flow: Flow) {}

  /**
   * Records the step at `index` if it is the subtraction of `a - a / b * b`. It must be called before that step is
   * evaluated.
   */
  noteRemainder(chain: NodeOf<"chain">, index: number): void {
    const remainder = remainderAt(chain, index);
    if (remainder)
      this.divisions.set(remainder.difference, remainder.division).set(remainder.product, remainder.division);
  }

  resultOf(step: Step, operator: Arithmetic, left: Type, right: Type, pairs: OperandPairs): Type {
    const { flow } = this;
    if (operator === "divide") {
      this.operandTypes.set(step, [left, right]);
      const isZero = right.kinds === INT && right.range.min === 0n && right.range.max === 0n;
      if (isZero) return flow.fail(step.site, { fault: "zeroDivisor" });
    }
    let result = ofKinds((pairs.reals ? REAL : 0) | (pairs.others & STRING));
    if (pairs.integers) {
      const { type, mayOverflow } =
        this.remainderPart(step) ?? integerResult(operator, left, right, flow.solver.program);
      result = join(result, type);
      if (isNever(result) && !pairs.others)
        return flow.fail(step.site, { fault: mayOverflow ? "overflow" : "zeroDivisor" });
    }
    if (pairs.others & ARRAY) result = join(result, joinArrays(flow, step, left, right));
    if (pairs.others & TUPLE) {
      const joined = joinTuples(flow, step, left, right);
      if (typeof joined !== "string") return join(result, joined);
      if (isNever(result)) return flow.fail(step.site, { fault: "repeatedName", notes: [joined] });
    }
    return result;
  }

  /** The result of the product or the difference in `a - a / b * b`, for a positive `b`. */
  private remainderPart(step: Step): IntegerResult | undefined {
    const division = this.divisions.get(step);
    const [dividend, divisor] = (division && this.operandTypes.get(division)) ?? [];
    const { program } = this.flow.solver;
    if (dividend?.kinds !== INT || divisor?.kinds !== INT || divisor.range.min < 0n || program.integers === "wrapping")
      return undefined;
    const product = fitIntegers(roundedDownRange(dividend.range, divisor.range), program);
    if (step.operator === "multiply") return product;
    // With unbounded integers, a product that overflows becomes a big integer. The subtraction must then allow for a
    // big operand, so it is left to the general rule.
    return product.type.kinds === INT
      ? fitIntegers(resultRange("modulo", dividend.range, divisor.range), program)
      : undefined;
  }
}
