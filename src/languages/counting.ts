// A counting loop for languages whose integers may be unbounded. The IR's own counts in 64 bits.

import * as ir from "../ir/build.js";
import { BOOL, INT } from "../ir/kinds.js";
import type { Node, Site, Variable } from "../ir/nodes.js";

export function countingLoop(unbounded: boolean, variable: Variable, from: Node, to: Node, body: Node, at: Site): Node {
  if (!unbounded) return ir.count(variable, from, to, body, at);
  const next = { name: "next" };
  const last = { name: "last" };
  const areIntegers = ir.binary("and", BOOL, ir.is(ir.get(next), INT), ir.is(ir.get(last), INT), at);
  const turn = ir.block([
    ir.declare(variable, ir.get(next)),
    body,
    ir.set(next, ir.binary("add", INT, ir.get(next), ir.constant(1n), at)),
  ]);
  const loop = ir.loopWhile(ir.binary("lessOrEqual", INT, ir.get(next), ir.get(last), at), turn, at);
  // If a bound is not an integer, an empty loop of the IR's own kind runs instead, only to fail with its usual message.
  // It shares its site with the `if`, which makes the two a guard: see guards.ts.
  const refusal = ir.count({ name: "unused" }, ir.get(next), ir.get(last), ir.none(), at);
  return ir.block([ir.declare(next, from), ir.declare(last, to), ir.ifElse(areIntegers, loop, refusal, at)]);
}
