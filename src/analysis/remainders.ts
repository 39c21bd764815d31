// Finds `a - a / b * b`, the way to take a remainder in a language that has no operator for it.
// Ranges alone see three unrelated operations there, of which two might overflow.

import type { Node, NodeOf, Step } from "../ir/nodes.js";
import { isArithmetic } from "../ir/operations.js";

/**
 * The most operators in the chain that makes up `a`. Each subtraction compares the steps before it, so without a limit
 * a long chain could take quadratic time.
 */
const MOST_DIVIDEND_STEPS = 12;

/**
 * Whether two expressions are the same computation, free of side effects, and so give equal values. The caller must
 * know that nothing is assigned or stored between their evaluations.
 */
export function sameValue(a: Node, b: Node): boolean {
  if (a.kind === "constant") return b.kind === "constant" && a.value === b.value;
  if (a.kind === "get") return b.kind === "get" && a.variable === b.variable;
  if (a.kind === "element") return b.kind === "element" && a.key === b.key && sameValue(a.tuple, b.tuple);
  if (a.kind === "chain")
    return b.kind === "chain" && a.steps.length === b.steps.length && samePrefix(a, b, a.steps.length);
  if (a.kind !== "primitive" || b.kind !== "primitive" || a.name !== b.name) return false;
  const onlyReads = a.name === "index" || a.name === "length" || a.name === "negate" || a.name === "abs";
  return onlyReads && a.operands.every((operand, index) => sameValue(operand, b.operands[index] ?? a));
}

function samePrefix(a: NodeOf<"chain">, b: NodeOf<"chain">, length: number): boolean {
  const sameStep = (step: Step, index: number): boolean => {
    const other = b.steps[index];
    return isArithmetic(step.operator) && step.operator === other?.operator && sameValue(step.operand, other.operand);
  };
  return sameValue(a.first, b.first) && a.steps.slice(0, length).every(sameStep);
}

export interface Remainder {
  readonly division: Step;
  readonly product: Step;
  readonly difference: Step;
}

/** The parts of the idiom, if the step at `index` is its subtraction. `b * (a / b)` counts too. */
export function remainderAt(chain: NodeOf<"chain">, index: number): Remainder | undefined {
  const step = chain.steps[index];
  if (step?.operator !== "subtract" || step.operand.kind !== "chain" || index > MOST_DIVIDEND_STEPS) return undefined;
  const right = step.operand;
  const product = right.steps.at(-1);
  if (product?.operator !== "multiply") return undefined;
  const factorFirst = right.steps.length === 1;
  const quotient = factorFirst ? product.operand : right;
  if (quotient.kind !== "chain" || quotient.steps.length !== index + (factorFirst ? 1 : 2)) return undefined;
  const division = quotient.steps[index];
  const factor = factorFirst ? right.first : product.operand;
  const matches =
    division?.operator === "divide" && sameValue(division.operand, factor) && samePrefix(chain, quotient, index);
  return matches ? { division, product, difference: step } : undefined;
}
