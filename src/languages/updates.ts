// `total += price`, which none of the languages has. The lexer reports the operator, and goes on as if it were a plain
// assignment. Once the parser has read both sides, the hint can say what to write in the program's own words.

import type { Cursor } from "../source/cursor.js";
import { cover, type Span, textOf } from "../source/source.js";
import { asOperand, isRepeatable, shortened } from "./snippets.js";

type Combine = (target: string, operator: string, value: string) => string;

export const infix: Combine = (target, operator, value) => `${target} ${operator} ${asOperand(value, operator)}`;

/** Parses the value of an assignment that began at `first`, and whose operator has just been taken. */
export function assignedValue<Value>(
  cursor: Cursor,
  first: Span,
  parse: () => Value,
  assignment = "=",
  combine = infix,
): Value {
  const [targetEnd, written, valueStart] = [cursor.peek(-2).span, cursor.peek(-1).span, cursor.peek().span];
  const value = parse();
  const operator = /^([-+*/%])=$/.exec(textOf(written))?.[1];
  if (operator === undefined) return value;
  const target = textOf(cover(first, targetEnd));
  const text = `${assignment} ${combine(target, operator, textOf(cursor.spanFrom(valueStart)))}`;
  const hint = `write ${shortened(`${target} ${text}`)}`;
  cursor.reporter.advise(
    written,
    isRepeatable(target)
      ? { hint, fix: { text: `${target} ${text}`, span: cursor.spanFrom(first) } }
      : { hint: `${hint}; put what it calls in a variable first, or that is called twice` },
  );
  return value;
}
