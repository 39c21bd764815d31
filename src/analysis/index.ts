// The analyses that the back end needs, in their order.

import type { Program } from "../ir/nodes.js";
import { type Captures, findCaptures } from "./captures.js";
import { assumeNothing, infer } from "./infer.js";
import type { Facts } from "./instances.js";

export interface Analysed {
  /** The program to compile. The captures and the facts are about its nodes. */
  readonly program: Program;
  readonly captures: Captures;
  readonly facts: Facts;
}

export function analyse(program: Program, optimize: boolean): Analysed {
  const captures = findCaptures(program);
  return { program, captures, facts: (optimize ? infer : assumeNothing)(program, captures) };
}
