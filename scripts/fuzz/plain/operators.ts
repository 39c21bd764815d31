// The binary operators of the plain evaluator. Integers are calculated exactly, and only then fitted to their width.

import { MAX_INT, MIN_INT, NUMBER } from "../../../src/ir/kinds.js";
import type { Site, Step } from "../../../src/ir/nodes.js";
import { type Arithmetic, type Comparison, isArithmetic, isComparison } from "../../../src/ir/operations.js";
import type { Run } from "./run.js";
import { compareStrings, kindOf, type PlainArray, Tuple, typeCodeOf, type Value } from "./values.js";

export function fitted(run: Run, site: Site, exact: bigint): bigint {
  const { integers } = run.program;
  if (integers === "wrapping") return BigInt.asIntN(32, exact);
  if (exact >= MIN_INT && exact <= MAX_INT) return exact;
  if (integers === "checked") run.fail(site, "overflow");
  run.spend(exact.toString(16).length >> 4);
  return exact;
}

/** Any number as a real of the program's precision. */
export function real(run: Run, value: Value): number {
  return run.program.reals === "single" ? Math.fround(Number(value)) : Number(value);
}

function ofIntegers(operator: Arithmetic, a: bigint, b: bigint): bigint {
  switch (operator) {
    case "add":
      return a + b;
    case "subtract":
      return a - b;
    case "multiply":
      return a * b;
    case "quotient":
      return a / b;
    case "modulo":
      return ((a % b) + b) % b;
    case "divide":
      return (a - ofIntegers("modulo", a, b)) / b;
  }
}

function ofReals(operator: Arithmetic, a: number, b: number): number {
  if (operator === "add") return a + b;
  if (operator === "subtract") return a - b;
  return operator === "multiply" ? a * b : a / b;
}

function joinArrays(run: Run, site: Site, left: PlainArray, right: PlainArray): PlainArray {
  run.spend(left.size + right.size);
  let highest = 0n;
  for (const key of left.keys()) if (key > highest) highest = key;
  const joined = new Map(left);
  for (const [key, value] of right) {
    if (highest + key > MAX_INT) run.fail(site, "hugeKey");
    joined.set(highest + key, value);
  }
  return joined;
}

function joinTuples(run: Run, site: Site, left: Tuple, right: Tuple): Tuple {
  run.spend(left.elements.length + right.elements.length);
  const repeated = right.shape.names.find((name) => name !== "" && left.shape.names.includes(name));
  if (repeated !== undefined) run.fail(site, "repeatedName", 0, 0, [repeated]);
  const names = [...left.shape.names, ...right.shape.names];
  return new Tuple({ ...left.shape, names }, [...left.elements, ...right.elements]);
}

function arithmetic(run: Run, site: Site, operator: Arithmetic, left: Value, right: Value): Value {
  if (left instanceof Map && right instanceof Map) return joinArrays(run, site, left, right);
  if (left instanceof Tuple && right instanceof Tuple) return joinTuples(run, site, left, right);
  if (typeof left === "string" && typeof right === "string") {
    run.spend((left.length + right.length) >> 6);
    return left + right;
  }
  if (typeof left === "bigint" && typeof right === "bigint") {
    if (right === 0n && ["divide", "modulo", "quotient"].includes(operator)) run.fail(site, "zeroDivisor");
    return fitted(run, site, ofIntegers(operator, left, right));
  }
  if (operator === "divide" && real(run, right) === 0) run.fail(site, "zeroDivisor");
  return real(run, ofReals(operator, real(run, left), real(run, right)));
}

function holds<Ordered extends bigint | number>(operator: Comparison, a: Ordered, b: Ordered): boolean {
  switch (operator) {
    case "less":
      return a < b;
    case "lessOrEqual":
      return a <= b;
    case "greater":
      return a > b;
    case "greaterOrEqual":
      return a >= b;
    case "equal":
      return a === b;
    case "notEqual":
      return a !== b;
  }
}

function comparison(run: Run, operator: Comparison, left: Value, right: Value): boolean {
  if (typeof left === "bigint" && typeof right === "bigint") return holds(operator, left, right);
  if (kindOf(left) & NUMBER) return holds(operator, real(run, left), real(run, right));
  if (operator === "equal" || operator === "notEqual") return (left === right) === (operator === "equal");
  if (typeof left === "string" && typeof right === "string") return holds(operator, compareStrings(left, right), 0);
  return holds(operator, Number(left), Number(right));
}

/** A step whose operands have both been evaluated. `and` and `or` are not such steps. */
export function applyOperator(run: Run, { operator, accepts, site }: Step, left: Value, right: Value): Value {
  const kinds = kindOf(left) | kindOf(right);
  const areAlike = kindOf(left) === kindOf(right) || kinds === NUMBER;
  if (!areAlike || kinds & ~accepts) run.fail(site, "operands", typeCodeOf(left), typeCodeOf(right));
  if (isArithmetic(operator)) return arithmetic(run, site, operator, left, right);
  if (isComparison(operator)) return comparison(run, operator, left, right);
  if (operator === "xor") return left !== right;
  return operator === "both" ? left && right : left || right;
}
