// The warnings that the syntax alone gives grounds for.

import type { Chain } from "../../source/cursor.js";
import type { Reporter } from "../../source/diagnostics.js";
import { cover } from "../../source/source.js";
import type { Body, Expression, Statement } from "./ast.js";

function mayExit(body: Body): boolean {
  return body.some(
    (statement) =>
      statement.kind === "exit" ||
      (statement.kind === "if" && (mayExit(statement.consequent) || mayExit(statement.alternative))),
  );
}

function neverFinishes(statement: Statement): boolean {
  if (statement.kind === "if")
    return statement.consequent.some(neverFinishes) && statement.alternative.some(neverFinishes);
  if (statement.kind !== "while") return statement.kind === "exit" || statement.kind === "return";
  const { condition, body } = statement;
  return (condition === undefined || (condition.kind === "literal" && condition.value === true)) && !mayExit(body);
}

export function warnOfUnreachable(body: Body, reporter: Reporter): void {
  const last = body.findIndex(neverFinishes);
  const next = last < 0 ? undefined : body[last + 1];
  if (next === undefined) return;
  const isJump = body[last]?.kind === "exit" || body[last]?.kind === "return";
  const hint = isJump ? `the '${body[last]?.kind}' before it always leaves` : "the statement before it never finishes";
  reporter.warning({ ...next.span, at: next.span.start }, "this code is unreachable", { hint });
}

function literalInteger(expression: Expression): bigint | undefined {
  if (expression.kind === "group") return literalInteger(expression.inner);
  if (expression.kind === "literal") return typeof expression.value === "bigint" ? expression.value : undefined;
  const operand =
    expression.kind === "unary" && expression.operator === "-" ? literalInteger(expression.operand) : undefined;
  return operand === undefined ? undefined : -operand;
}

export function warnOfEmptyRange(from: Expression, to: Expression, reporter: Reporter): void {
  const [first, last] = [literalInteger(from), literalInteger(to)];
  if (first === undefined || last === undefined || first <= last) return;
  reporter.warning(cover(from.span, to.span), "this range is empty, so the loop never runs", {
    hint: "ranges never count down; use 'while' for that",
  });
}

export function warnOfMixedLogic({ links }: Chain<Expression>, reporter: Reporter): void {
  const or = links.findIndex(({ operator }) => operator.text === "or");
  const and = links.find(({ operator }, index) => or >= 0 && index > or && operator.text === "and");
  if (and === undefined) return;
  reporter.warning(and.operator.span, "'and' after 'or' without parentheses: a or b and c means (a or b) and c", {
    hint: "'and' and 'or' have one precedence; add parentheses to show which goes first",
  });
}
