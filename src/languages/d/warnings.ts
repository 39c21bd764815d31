// The warnings that need no inference.

import type { Reporter } from "../../source/diagnostics.js";
import { cover, quoted } from "../../source/source.js";
import type { Chain, Name } from "../../source/tree.js";
import { warnEmptyRange, warnUnreachable } from "../warnings.js";
import type { Body, Expression, Statement } from "./ast.js";
import type { Binding } from "./names.js";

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
  warnUnreachable(next.span, hint, reporter);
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
  warnEmptyRange(cover(from.span, to.span), "ranges never count down; use 'while' for that", reporter);
}

export function warnOfMixedLogic({ links }: Chain<Expression>, reporter: Reporter): void {
  const or = links.findIndex(({ operator }) => operator.text === "or");
  const and = links.find(({ operator }, index) => or >= 0 && index > or && operator.text === "and");
  if (and === undefined) return;
  reporter.warning(and.operator.span, "'and' after 'or' without parentheses: a or b and c means (a or b) and c", {
    hint: "'and' and 'or' have one precedence; add parentheses to show which goes first",
  });
}

export function warnOfUnread({ variable: { name, span }, isRead, isAssigned }: Binding, reporter: Reporter): void {
  if (isRead || name.startsWith("_") || span === undefined) return;
  reporter.warning(span, `'${name}' is never read`, {
    hint: "remove it, or start its name with '_'",
    fix: isAssigned ? undefined : { text: `_${name}` },
  });
}

/** For `x = x + 1` as a statement, which only the REPL accepts. At its top level the answer is at least shown. */
export function warnOfIdleComparison(statement: Expression, isShown: boolean, reporter: Reporter): void {
  if (statement.kind !== "chain") return;
  const [link] = statement.links;
  if (link?.operator.text !== "=" || !["name", "index", "element"].includes(statement.first.kind)) return;
  const message = isShown ? "'=' compares; it does not assign" : "'=' compares, so this statement changes nothing";
  reporter.warning(link.operator.span, message, {
    hint: `to assign, write ${quoted(statement.first.span)} := ...`,
    fix: { text: ":=" },
  });
}

/** The predeclared functions that other languages have as ones that change their argument. */
const UNCHANGING: Readonly<Record<string, string>> = {
  sort: "it gives a new array, and leaves its argument as it is; write a := sort(a, order)",
  slice: "it gives a new string; write s := slice(s, i, j)",
  trim: "it gives a new string; write s := trim(s)",
  round: "it gives a new number; write x := round(x)",
  floor: "it gives a new number; write x := floor(x)",
  abs: "it gives a new number; write x := abs(x)",
};

export function warnOfUnusedResult({ text, span }: Name, reporter: Reporter): void {
  const hint = UNCHANGING[text];
  if (hint !== undefined) reporter.warning(span, `the result of '${text}' is not used`, { hint });
}

/** For Python's division. In `n := n // 10` and `mid := (a + b) // 2`, what is left of the comment gives it away. */
export function warnOfDivisionComment(value: Expression, target: string | undefined, reporter: Reporter): void {
  const { source, end } = value.span;
  const isSuspect = value.kind === "name" ? value.text === target : value.kind === "group";
  const comment = isSuspect && /^( *)\/\/ *(\d+|\p{L}) *(\n|\/\/|$)/u.exec(source.text.slice(end, end + 40));
  if (!comment) return;
  const start = end + (comment[1]?.length ?? 0);
  reporter.warning(source.span(start, start + 2), "'//' starts a comment; it does not divide", {
    hint: "'/' of two ints is an int, rounded down",
    fix: { text: "/" },
  });
}
