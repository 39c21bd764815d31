// The rules by which simplify.ts replaces one instruction with a constant, an operand, or something cheaper.

import { floorDivide } from "../../../runtime/host/bigints.js";
import { INT32, INT64, includes, isEmpty, satisfying, within } from "../../analysis/ranges.js";
import { type Arithmetic, COMPARISONS, type Comparison } from "../../ir/operations.js";
import { positionIn } from "../../ir/shapes.js";
import { mayOverflow } from "../integers.js";
import type { Descriptor, Operation, Unary, Value } from "../nodes.js";
import { ABSENT, beforeBoxing, constant, FALSE, integerOf, isSame, offsetOf, sameDescriptor } from "../values.js";

/** Adds an integer operation that a rule calls for. */
export type MakeInteger = (operator: Arithmetic, left: Value, right: Value, isChecked: boolean) => Value;

const ON_INTEGERS: Readonly<Record<Arithmetic, (a: bigint, b: bigint) => bigint>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: floorDivide,
  modulo: (a, b) => a - floorDivide(a, b) * b,
  quotient: (a, b) => a / b,
};

/** The operands of the instruction that made a value, if that is this integer operation. */
function operandsIf(operator: Arithmetic, { source }: Value): readonly Value[] {
  return source?.operation.kind === "integer" && source.operation.operator === operator ? source.operands : [];
}

function foldInteger(
  operator: Arithmetic,
  checked: boolean,
  left: Value,
  right: Value,
  make: MakeInteger,
): Value | undefined {
  const [a, b] = [integerOf(left), integerOf(right)];
  if (a !== undefined && b !== undefined && b !== 0n) {
    const exact = ON_INTEGERS[operator](a, b);
    return includes(INT64, exact) ? constant(exact) : undefined;
  }
  if (b === (operator === "add" || operator === "subtract" ? 0n : 1n) && operator !== "modulo") return left;
  if ((operator === "add" && a === 0n) || (operator === "multiply" && a === 1n)) return right;
  // `a - a / b * b` is how D takes a remainder. It becomes `a - (a - a mod b)`, and then `a mod b`.
  if (operator === "multiply") {
    for (const [quotient, factor] of [
      [left, right],
      [right, left],
    ] as const) {
      const [dividend, divisor] = operandsIf("divide", quotient);
      if (dividend && divisor && isSame(divisor, factor))
        return make("subtract", dividend, make("modulo", dividend, divisor, false), checked);
    }
  }
  const [minuend, subtrahend] = operator === "subtract" ? operandsIf("subtract", right) : [];
  // Only after a check of its own is the inner difference sure to be exact.
  const isExact =
    minuend &&
    subtrahend &&
    (!mayOverflow("subtract", minuend, subtrahend) || operandsIf("modulo", subtrahend).length > 0);
  return isExact && isSame(minuend, left) ? subtrahend : undefined;
}

function foldReal(operator: Arithmetic, a: unknown, b: unknown): Value | undefined {
  if (typeof a !== "number" || typeof b !== "number") return undefined;
  const result = operator === "add" ? a + b : operator === "subtract" ? a - b : operator === "multiply" ? a * b : a / b;
  return Number.isNaN(result) ? undefined : constant(result);
}

function foldCompare(operator: Comparison, left: Value, right: Value): Value | undefined {
  const [a, b] = [left.constant, right.constant];
  if (typeof a === "number" && typeof b === "number") {
    const outcomes = {
      less: a < b,
      lessOrEqual: a <= b,
      greater: a > b,
      greaterOrEqual: a >= b,
      equal: a === b,
      notEqual: a !== b,
    };
    return constant(outcomes[operator]);
  }
  if (left.holding !== "int") return undefined;
  const canHold = (comparison: Comparison): boolean =>
    !isEmpty(satisfying(comparison, left.type.range, right.type.range));
  return canHold(operator) && canHold(COMPARISONS[operator]) ? undefined : constant(canHold(operator));
}

function foldUnary(operator: Unary, operand: Value): Value | undefined {
  const known = operand.constant;
  const { source } = operand;
  switch (operator) {
    case "not":
      return typeof known === "boolean" ? constant(!known) : undefined;
    case "negate":
      return typeof known === "number" ? constant(-known) : undefined;
    case "roundToSingle":
      return typeof known === "number" ? constant(Math.fround(known)) : undefined;
    case "toReal":
      return typeof known === "bigint" ? constant(Number(known)) : undefined;
    case "asReal":
      return typeof known === "number"
        ? constant(known)
        : beforeBoxing(operand).holding === "real"
          ? beforeBoxing(operand)
          : undefined;
    case "isNaN":
      return typeof known === "number" ? constant(Number.isNaN(known)) : undefined;
    case "wrapTo32":
      return within(operand.type.range, INT32) ? operand : undefined;
    case "stringLength":
      return typeof known === "string" ? constant(BigInt([...known].length)) : undefined;
    case "tupleLength":
      return source?.operation.kind === "allocate" ? constant(BigInt(source.operands.length)) : undefined;
    default:
      return undefined;
  }
}

/** What a record was made with, where that can be seen. */
function knownRecord({ constant: known, source }: Value): { readonly descriptor: Descriptor } | undefined {
  if (source?.operation.kind === "allocate") return source.operation;
  return typeof known === "object" && known !== null ? known : undefined;
}

export function fold(operation: Operation, operands: readonly Value[], make: MakeInteger): Value | undefined {
  const [first = ABSENT, second = ABSENT] = operands;
  const record = knownRecord(first);
  const shape = record?.descriptor && "names" in record.descriptor ? record.descriptor : undefined;
  switch (operation.kind) {
    case "integer":
      return foldInteger(operation.operator, operation.checked, first, second, make);
    case "overflows":
      return mayOverflow(operation.operator, first, second) ? undefined : FALSE;
    case "real":
      return foldReal(operation.operator, first.constant, second.constant);
    case "compare":
      return foldCompare(operation.operator, first, second);
    case "compareStrings": {
      const isEquality = operation.operator === "equal" || operation.operator === "notEqual";
      const areKnown = typeof first.constant === "string" && typeof second.constant === "string";
      return isEquality && areKnown
        ? constant((first.constant === second.constant) === (operation.operator === "equal"))
        : undefined;
    }
    case "logic": {
      const [known, other] = typeof first.constant === "boolean" ? [first, second] : [second, first];
      if (typeof known.constant !== "boolean" || operation.operator === "xor") return undefined;
      return known.constant === (operation.operator === "and") ? other : known;
    }
    case "unary":
      return foldUnary(operation.operator, first);
    case "hasDescriptor":
      return record && constant(sameDescriptor(record.descriptor, operation.descriptor));
    case "hasBrand":
      return shape && constant(shape.typeCode === operation.brand);
    case "findField": {
      const position = shape ? positionIn(shape, operation.key) : -1;
      return position < 0 ? undefined : offsetOf(position);
    }
    case "keyAt":
      return first.constant === null ? second : undefined;
    default:
      return undefined;
  }
}
