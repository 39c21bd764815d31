// What ranges tell of an operation on 64-bit integers. Lowering and the passes both build such operations here.

import { ints, type Type } from "../analysis/types/lattice.js";
import { INT64, intersection, type Range, resultRange, within } from "../analysis/types/ranges.js";
import type { Arithmetic } from "../ir/operations.js";
import type { Builder } from "./builder.js";
import type { Instruction, InstructionOf, OperationOf, Value } from "./nodes.js";

export type IntegerKind = "integer" | "checkedInteger";

export function isIntegerArithmetic(instruction: Instruction | undefined): instruction is InstructionOf<IntegerKind> {
  return instruction?.kind === "integer" || instruction?.kind === "checkedInteger";
}

function exactRange(operator: Arithmetic, left: Value, right: Value): Range {
  return resultRange(operator, left.type.range, right.type.range);
}

export function mayOverflow(operator: Arithmetic, left: Value, right: Value): boolean {
  return !within(exactRange(operator, left, right), INT64);
}

/** The operation, and the range of its result. The check for overflow is dropped where it cannot fail. */
export function planInteger(
  operator: Arithmetic,
  left: Value,
  right: Value,
  isChecked: boolean,
): { operation: OperationOf<IntegerKind>; type: Type } {
  const exact = exactRange(operator, left, right);
  const fits = within(exact, INT64);
  const type = ints(fits || isChecked ? intersection(exact, INT64) : INT64);
  return { operation: { kind: isChecked && !fits ? "checkedInteger" : "integer", operator }, type };
}

export function integerOperation(
  builder: Builder,
  operator: Arithmetic,
  left: Value,
  right: Value,
  isChecked: boolean,
): Value {
  const { operation, type } = planInteger(operator, left, right, isChecked);
  return builder.narrow(builder.value(operation, [left, right], { declared: type, holding: "int" }), type);
}
