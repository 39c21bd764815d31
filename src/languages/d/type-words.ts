// The types that can follow `is`, for editors to offer.

import type { Token } from "../../source/lexer.js";
import { TYPE_ALIASES, TYPES } from "./operators.js";

function is(token: Token | undefined, text: string): boolean {
  return token?.text === text && token.kind !== "string";
}

/** Whether the `is` that ends these tokens starts the body of a function, as in `func is` and `func(a, b) is`. */
function startsBody(tokens: readonly Token[]): boolean {
  const keyword = is(tokens.at(-2), ")") ? tokens.findLastIndex((token) => is(token, "(")) - 1 : tokens.length - 2;
  const parameters = tokens.slice(keyword + 2, -2);
  return is(tokens[keyword], "func") && parameters.every((token) => token.kind === "name" || is(token, ","));
}

export function typesAfter(tokens: readonly Token[], strict: boolean): string[] | undefined {
  if (!is(tokens.at(-1), "is") || startsBody(tokens)) return undefined;
  return [...Object.keys(TYPES), ...(strict ? [] : Object.keys(TYPE_ALIASES))];
}
