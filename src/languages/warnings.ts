// Warnings that several languages give. They look at lowered code, so that each is written once.

import type { Node } from "../ir/nodes.js";
import { contains } from "../ir/walk.js";
import type { Reporter } from "../source/diagnostics.js";
import type { Span } from "../source/source.js";
import type { Name } from "../source/tree.js";

function isTrue(node: Node): boolean {
  return node.kind === "constant" && node.value === true;
}

/** Whether it is plain from a statement's form that what follows it cannot run. */
export function neverFinishes(node: Node): boolean {
  switch (node.kind) {
    case "return":
      return true;
    case "primitive":
      return node.name === "halt";
    case "block":
      return node.body.some(neverFinishes);
    case "if":
      return neverFinishes(node.consequent) && (isTrue(node.condition) || neverFinishes(node.alternative));
    case "while":
      return isTrue(node.condition) && !contains(node.body, ({ kind }) => kind === "break");
    default:
      return false;
  }
}

export function warnUnreachable(span: Span, hint: string, reporter: Reporter): void {
  reporter.warning({ ...span, at: span.start }, "this code is unreachable", { hint });
}

/** `lowered` has the code of each of the statements. */
export function warnOfUnreachable(
  statements: readonly { readonly kind: string; readonly span: Span }[],
  lowered: readonly (Node | readonly Node[])[],
  reporter: Reporter,
): void {
  const last = lowered.findIndex((code) => ("kind" in code ? neverFinishes(code) : code.some(neverFinishes)));
  const next = last < 0 ? undefined : statements[last + 1];
  if (next === undefined) return;
  const isReturn = statements[last]?.kind === "return";
  warnUnreachable(
    next.span,
    isReturn ? "the 'return' before it always leaves" : "what comes before it never finishes",
    reporter,
  );
}

export function warnUnread({ text, span }: Name, reporter: Reporter, hint = "use it, or remove it"): void {
  reporter.warning(span, `'${text}' is never read`, { hint });
}

export function warnEmptyRange(span: Span, hint: string, reporter: Reporter): void {
  reporter.warning(span, "this range is empty, so the loop never runs", { hint });
}
