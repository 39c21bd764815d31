// A rule replaces one instruction with a constant, one of its operands, or something cheaper. Each is tested alone. It
// is given an `Application`: the instruction's operation with its operands.

import type { Arithmetic } from "../../ir/operations.js";
import type { Application, Value } from "../nodes.js";
import type { OperationKind } from "../operations.js";

/** The means to add the instructions that a rule's result needs. They are simplified in their turn. */
export interface RuleBuilder {
  integer(operator: Arithmetic, left: Value, right: Value, isChecked: boolean): Value;
}

export interface Rule {
  /** What it does, such as "x + 0 = x". */
  readonly name: string;
  readonly kinds: readonly OperationKind[];
  /** Gives the instruction's result, or undefined if the rule does not apply. Only call it for one of its `kinds`. */
  readonly apply: (application: Application, builder: RuleBuilder) => Value | undefined;
}

export function rule<const Kind extends OperationKind>(
  name: string,
  kinds: readonly Kind[],
  apply: (application: Application<Kind>, builder: RuleBuilder) => Value | undefined,
): Rule {
  return { name, kinds, apply: apply as Rule["apply"] };
}
