// All the algebraic rewrites that passes/simplify.ts makes. The first rule that applies is taken.

import { getOrAdd } from "../../support/maps.js";
import type { Application, Value } from "../nodes.js";
import type { OperationKind } from "../operations.js";
import { INTEGER_RULES } from "./integers.js";
import { OBJECT_RULES } from "./objects.js";
import { REAL_RULES } from "./reals.js";
import type { Rule, RuleBuilder } from "./rule.js";

export const RULES: readonly Rule[] = [...INTEGER_RULES, ...REAL_RULES, ...OBJECT_RULES];

const BY_KIND = new Map<OperationKind, Rule[]>();
for (const rule of RULES) for (const kind of rule.kinds) getOrAdd(BY_KIND, kind, () => []).push(rule);

/**
 * `application` is an operation with its operands. Gives the value that replaces it, or undefined if no rule applies.
 */
export function applyRules(application: Application, builder: RuleBuilder): Value | undefined {
  for (const { apply } of BY_KIND.get(application.kind) ?? []) {
    const result = apply(application, builder);
    if (result !== undefined) return result;
  }
  return undefined;
}
