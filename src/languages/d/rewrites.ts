// Rewrites what people bring from other languages as D, with the program's own operands, for hints and quick fixes.
// A fix is offered only where it keeps the meaning.

import type { Advice, Reporter } from "../../source/diagnostics.js";
import { cover, type Span, textOf } from "../../source/source.js";
import type { Suggestion } from "../../source/suggest.js";
import type { Chain } from "../../source/tree.js";
import { asOperand, isRepeatable, shortened, withoutParentheses } from "../snippets.js";
import type { Expression } from "./ast.js";
import { COMPARISONS } from "./lexicon.js";

export const COUNT = "write for i in 1..n loop ... end; a range includes both ends";
export const STEPPED =
  "a range goes up by 1; for another step, write var i := 1, then while i <= n loop ... i := i + 2 end";

export function remainder(dividend: string, divisor: string): string {
  return `mod(${withoutParentheses(dividend)}, ${withoutParentheses(divisor)})`;
}

/** For `a % b` and `a mod b`. The second way needs no predeclared name. */
export function adviceOnRemainder(dividend: string, divisor: string, span?: Span): Suggestion {
  const call = remainder(dividend, divisor);
  const spelledOut = `${dividend} - ${dividend} / ${divisor} * ${divisor}`;
  const fallback = isRepeatable(spelledOut) ? { text: `(${spelledOut})`, span } : undefined;
  return { hint: `write ${shortened(call)}, or ${shortened(spelledOut)}`, fix: { text: call, span, fallback } };
}

function adviceOnPower(left: Expression, exponent: Expression): Advice {
  // `-x ** 2` is `-(x ** 2)`.
  if (left.kind === "unary") return adviceOnPower(left.operand, exponent);
  const [base, power] = [textOf(left.span), textOf(exponent.span)];
  const span = cover(left.span, exponent.span);
  const call = `pow(${withoutParentheses(base)}, ${withoutParentheses(power)})`;
  const product = /^[23]$/.test(power) && isRepeatable(base) ? Array(Number(power)).fill(base).join(" * ") : undefined;
  return {
    hint: `write ${shortened(call)}${product ? `, or ${shortened(product)}` : ""}`,
    fix: { text: call, span, fallback: product ? { text: `(${product})`, span } : undefined },
  };
}

/** For `a < b < c`. `isOperand` says that it is part of an `and` or an `or`, which have one precedence. */
function adviceOnComparisons({ first, links, span }: Chain<Expression>, isOperand: boolean): Advice {
  const operands = [first, ...links.map(({ operand }) => operand)].map((operand) => textOf(operand.span));
  const text = links
    .map(({ operator }, index) => `${operands[index]} ${operator.text} ${operands[index + 1]}`)
    .join(" and ");
  const isSafe = operands.slice(1, -1).every(isRepeatable);
  return { hint: `write ${shortened(text)}`, fix: isSafe ? { text: isOperand ? `(${text})` : text, span } : undefined };
}

/** The lexer takes `%`, `**` and `^` for `*`, so the tree shows their operands. This advises on the errors in it. */
export function adviseOnOperators(expression: Expression, reporter: Reporter, isOperand = false): void {
  if (expression.kind !== "chain") return;
  const { first, links } = expression;
  const isPower = (index: number): boolean => {
    const span = links[index]?.operator.span;
    return span !== undefined && ["**", "^"].includes(textOf(span));
  };
  adviseOnOperators(first, reporter, true);
  links.forEach(({ operator, operand }, index) => {
    const left = links[index - 1]?.operand ?? first;
    adviseOnOperators(operand, reporter, true);
    // A power binds more tightly than the `*` that it was taken for, so an operand that one follows is not whole.
    if (isPower(index + 1)) return;
    if (isPower(index)) {
      reporter.advise(operator.span, adviceOnPower(left, operand));
    } else if (textOf(operator.span) === "%") {
      const dividend = textOf(cover(first.span, left.span));
      reporter.advise(
        operator.span,
        adviceOnRemainder(dividend, textOf(operand.span), cover(first.span, operand.span)),
      );
    } else if (index === 1 && COMPARISONS.includes(operator.text)) {
      reporter.advise(operator.span, adviceOnComparisons(expression, isOperand));
    }
  });
}

/** `n + 1` gives `n`, `10` gives `9`, and `n` gives `n - 1`. */
function predecessor(code: string): string {
  if (/^-?\d+$/.test(code)) return String(BigInt(code) - 1n);
  const sum = asOperand(code, "+");
  return /^(.*\S)\s*\+\s*1$/.exec(sum)?.[1] ?? `${sum} - 1`;
}

/** D's range for the operands of Python's `range`, which stops before its end. Undefined if it has a step. */
function rangeOf([first, second, step = "1", extra]: readonly string[]): string | undefined {
  if (first === undefined || step !== "1" || extra !== undefined) return undefined;
  if (second !== undefined) return `${first}..${predecessor(second)}`;
  // `range(len(a))` means the keys of `a`, which start at 1.
  return /^len\([\p{L}\p{N}_.[\]]+\)$/u.test(first) ? `1..${first}` : `0..${predecessor(first)}`;
}

/** For `for variable in range(operands)`. `fixWith` makes the fix from the range. */
export function adviceOnRange(
  variable: string,
  operands: readonly string[],
  fixWith: (range: string) => Advice["fix"],
): Suggestion {
  const range = rangeOf(operands);
  if (range === undefined) return { hint: operands.length === 3 ? STEPPED : COUNT };
  return {
    hint: `write for ${variable} in ${shortened(range)} loop ... end; a range includes both ends`,
    fix: fixWith(range),
  };
}
