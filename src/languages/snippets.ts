// Pieces of the user's code as text, for hints and quick fixes that put them together anew.
// They only count brackets, which is enough for what one writes in a line, in any of the languages.

import { printable } from "../../runtime/host/report.js";

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;
/** The functions that are known to give the same result each time, and to do nothing else. */
const PURE_FUNCTIONS = "len ord chr mod abs floor round min max pow sqrt slice str".split(" ");
const LONGEST_SNIPPET = 60;

/** The code with "_" for each character inside a string or brackets, so that only its own operators show. */
function outermost(code: string): string {
  let depth = 0;
  return code
    .replace(STRING, (literal) => "_".repeat(literal.length))
    .replace(/./gs, (character) => {
      if (")]}".includes(character)) depth--;
      const shown = depth > 0 ? "_" : character;
      if ("([{".includes(character)) depth++;
      return shown;
    });
}

/** The code, in parentheses if it needs them to be the right operand of `operator`. */
export function asOperand(code: string, operator: string): string {
  const operators = outermost(code).replace(/^[-+]\s*/, "");
  const harmless = operator === "+" ? /\s*[-+*/%]\s*/g : operator === "-" ? /\s*[*/%]\s*/g : /^$/;
  return /[-+*/%^<>=!&|,\s]/.test(operators.replace(harmless, "")) ? `(${code})` : code;
}

export function withoutParentheses(code: string): string {
  return /^\(_*\)$/.test(outermost(code)) ? code.slice(1, -1).trim() : code;
}

/** The arguments of the call whose "(" starts the text, and the call's length. Undefined if it is not closed. */
export function argumentsIn(text: string): { items: string[]; length: number } | undefined {
  const length = /^\(_*\)/.exec(outermost(text))?.[0].length;
  if (length === undefined) return undefined;
  const inside = text.slice(1, length - 1);
  const items = Array.from(outermost(inside).matchAll(/[^,]+/g), ({ index, 0: item }) =>
    inside.slice(index, index + item.length).trim(),
  );
  return { items: items.filter(Boolean), length };
}

/** Whether a fix may write the code twice. `counts[random(6)] += 1` would count in one place what it read in another. */
export function isRepeatable(code: string): boolean {
  const calls = code.replace(STRING, "").matchAll(/([\p{L}\p{N}_]+|[)\]])\(|\b(read(?:Int|Real|String))\b/gu);
  return [...calls].every(([, callee = ""]) => PURE_FUNCTIONS.includes(callee));
}

/** Code on one short line, for a hint. */
export function shortened(code: string): string {
  return printable(code.replace(/\s+/g, " "), LONGEST_SNIPPET);
}
