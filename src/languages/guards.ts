// Run-time checks that a front end writes out as an `if`.
//
// A guard is an `if` that shares its very site with the failing operation in one of its branches. That tells
// analysis/failures.ts that the two are one operation of the source, which may succeed if the other branch can be taken.

import * as ir from "../ir/build.js";
import type { Node, Site } from "../ir/nodes.js";

/** Gives `value`, unless `isRefused` holds: then `refuse` must fail, by default with the site's "raised" message. */
export function guard(isRefused: Node, value: Node, site: Site, refuse = ir.primitive("fail", [], site)): Node {
  return ir.ifElse(isRefused, refuse, value, site);
}
