// Run-time checks that a front end writes out as an `if`.
//
// Inference warns of an operation that fails whenever it is reached. But a check such as this one always has a branch
// that does so, even in a correct program:
//
//   if position > length { fail } else { list[position] }
//
// A guard is such an `if` that has the same Site object as the failing operation. That tells
// analysis/warnings/failures.ts that the two are one operation of the source, which deserves a warning only if the
// other branch cannot be taken.

import * as ir from "../ir/build.js";
import type { Node, Site } from "../ir/nodes.js";

/** Gives `value`, unless `isRefused` holds: then `refuse` must fail, by default with the site's "raised" message. */
export function guard(isRefused: Node, value: Node, site: Site, refuse = ir.primitive("fail", [], site)): Node {
  return ir.ifElse(isRefused, refuse, value, site);
}
