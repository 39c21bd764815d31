// The analyses that the back end needs, in their order.

import type { Program } from "../ir/nodes.js";
import { findCaptures } from "./captures.js";
import { separateUses } from "./generics/separate.js";
import { type Analysed, assumeNothing, withTypes } from "./inference/infer.js";

/** The program in the result is the one to compile. It means the same, but may have copies of some functions. */
export function analyse(program: Program, optimize: boolean): Analysed {
  if (optimize) return separateUses(withTypes(program));
  const captures = findCaptures(program);
  return { program, captures, facts: assumeNothing(program, captures) };
}
