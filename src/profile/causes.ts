// The names that a profile gives to work that a line causes outside its own code.

import { COLLECTOR, COPYING, OWN_CODE, RIVAL } from "../../runtime/heap/accounts.js";
import type { FunctionDefinition } from "../ir/nodes.js";

/**
 * Each cause, with the functions of the runtime whose work it is. The outermost function that has a cause decides, so
 * a string that `join` compares counts as `join`. One with no cause, such as `addNumbers`, is the line's own code.
 */
export const RUNTIME_CAUSES: Readonly<Record<string, RegExp>> = {
  "array storage": /^(array(Get|Set|New|Remove|Reserve|Fill|Keys)|keyList|tryPopOwn)/,
  joining: /^(array(Push|Append|Join)|stringJoin|tupleJoin)/,
  "comparing strings": /^string(Equals|Compare|Order)/,
  "slicing strings": /^string(Slice|Character)/,
  "making text": /^(any|quoted|scalar|fixed)Text/,
  "parsing numbers": /^parseNumber/,
  "big integers": /^big/,
  output: /^(write(Byte|Int|Scalar|String)|endWrite|flush)$/,
  input: /^read(Int|Real|Line)$/,
  find: /^stringFind/,
  join: /^joinTexts/,
  random: /^randomUpTo/,
  exp: /^realExp/,
  log: /^realLog/,
  sin: /^realSin/,
  cos: /^realCos/,
  atan2: /^realAtan2/,
  pow: /^realPower/,
};

/** These count as their own cause whoever calls them: a collection is the collector's even in the middle of `sort`. */
const OVERRIDING: ReadonlyMap<string, number> = new Map([
  ["refill", COLLECTOR],
  ["materialise", COPYING],
]);

/** Stands for the predeclared functions that a row has no room for. */
const LIBRARY = "library";
/** The first four are at the positions that runtime/heap/accounts.ts gives them. */
const FIXED_CAUSES = ["", "collector", "copying", "cache misses", LIBRARY, ...Object.keys(RUNTIME_CAUSES)];
const MOST_CAUSES = RIVAL;

export function causeOfRuntimeFunction(name: string): { readonly cause: number; readonly overrides: boolean } {
  const overriding = OVERRIDING.get(name);
  if (overriding !== undefined) return { cause: overriding, overrides: true };
  const [found] = Object.entries(RUNTIME_CAUSES).find(([, pattern]) => pattern.test(name)) ?? [];
  return { cause: found === undefined ? OWN_CODE : FIXED_CAUSES.indexOf(found), overrides: false };
}

/** The causes of one program: the fixed ones, and then the predeclared functions that it calls. */
export class Causes {
  readonly names = [...FIXED_CAUSES];

  of({ name, isImplicit }: FunctionDefinition): number {
    if (name === "" || isImplicit) return OWN_CODE;
    if (this.names.length < MOST_CAUSES && !this.names.includes(name)) this.names.push(name);
    return this.names.indexOf(this.names.includes(name) ? name : LIBRARY);
  }
}
