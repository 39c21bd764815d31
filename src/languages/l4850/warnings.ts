// The warnings that are L4850's own.

import type { Cursor } from "../../source/cursor.js";
import type { Reporter } from "../../source/diagnostics.js";
import { cover, quoted } from "../../source/source.js";
import type { Variant } from "../../source/tree.js";
import { warnUnreachable } from "../warnings.js";
import type { Expression } from "./ast.js";

/**
 * For the gap between two expressions. `sq(3)` is legal: it is the expression `sq` and then the expression `(3)`,
 * and so is `xs[1]`.
 * In a clause of a `cond`, `{x > y (x - y)}` is meant just so, and only a parenthesis without a blank is suspect.
 */
export function warnOfJuxtaposition(cursor: Cursor, suspect: "anywhere on its line" | "without a blank"): void {
  const [before, opener] = [cursor.peek(-1), cursor.peek()];
  if (opener.startsLine) return;
  const endsInVariable = before.kind === "name" && !cursor.sees("to", -2);
  const isAdjacent = before.span.end === opener.span.start;
  const span = cover(before.span, opener.span, opener.span);
  if (cursor.sees("[") && endsInVariable && isAdjacent) {
    cursor.reporter.warning(span, "this is no indexing: it is a variable, and then a list", {
      hint: "take a list apart with first->(xs) and rest->(xs)",
    });
  }
  if (!cursor.sees("(")) return;
  if (isAdjacent ? !endsInVariable && !cursor.sees(")", -1) : !endsInVariable || suspect === "without a blank") return;
  if (cursor.sees("new", -2)) {
    cursor.reporter.warning(span, "'new' takes no arguments, so what follows is an expression of its own", {
      hint: "set the object's fields with a method",
    });
    return;
  }
  const callee = endsInVariable ? quoted(before.span) : "f->(x)";
  cursor.reporter.warning(span, "this is not a call: without '->' it is two expressions, one after the other", {
    hint: `a call is written with an arrow: ${callee}->(...)`,
    fix: { text: "->", span: span.source.span(before.span.end, opener.span.start) },
  });
}

export function warnOfUnreachableClause(clauses: Variant<Expression, "cond">["clauses"], reporter: Reporter): void {
  const last = clauses.findIndex(({ condition }) => condition.kind === "literal" && condition.value === true);
  const next = last < 0 ? undefined : clauses[last + 1];
  if (next)
    warnUnreachable(cover(next.condition.span, next.value.span), "the clause before it always matches", reporter);
}
