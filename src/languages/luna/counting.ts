// Luna's `for i = start, limit, step`, which counts up or down and stops before the limit.

import * as ir from "../../ir/build.js";
import type { Node, Variable } from "../../ir/nodes.js";
import type { Reporter } from "../../source/diagnostics.js";
import { cover } from "../../source/source.js";
import type { Variant } from "../../source/tree.js";
import { Code, usingAll } from "../code.js";
import { guard } from "../guards.js";
import { warnEmptyRange } from "../warnings.js";
import { MAX_INT32 } from "../wording.js";
import type { Expression, Statement } from "./ast.js";

const ZERO_STEP = { raised: [{ text: "the step of a 'for' is zero", hint: "the loop would never end" }] };

export function warnOfEmptyRange({ from, until, step }: Variant<Statement, "count">, reporter: Reporter): void {
  const [start, limit, stride] = [from, until, step].map((part: Expression) =>
    part.kind === "literal" && typeof part.value === "bigint" ? part.value : undefined,
  );
  if (start === undefined || limit === undefined || !stride || (limit - start) * stride > 0n) return;
  const hint =
    start === limit
      ? "a 'for' stops before its limit"
      : `counting ${start < limit ? "up takes a positive" : "down takes a negative"} step`;
  warnEmptyRange(cover(from.span, step.span), hint, reporter);
}

/** `check` runs after the start, the limit and the step have been evaluated. The body may assign the counter. */
export function countingLoop(
  { step, span }: Variant<Statement, "count">,
  counter: Variable,
  range: readonly [start: Node, limit: Node, step: Node],
  check: Node,
  body: Node,
): Node {
  const code = new Code(span);
  return usingAll(range, ([start, limit, stride]) => {
    const isUpward = (): Node => code.op(stride(), "greater", ir.constant(0n));
    const isCounter = (comparison: "less" | "greater", bound: Node): Node =>
      code.op(ir.get(counter), comparison, bound);
    const lastStepFrom = (end: bigint): Node => code.op(ir.constant(end), "subtract", stride());
    const breakBeforeWrapping = code.ifElse(
      isUpward(),
      code.ifElse(isCounter("greater", lastStepFrom(MAX_INT32)), ir.breakLoop()),
      code.ifElse(isCounter("less", lastStepFrom(-MAX_INT32 - 1n)), ir.breakLoop()),
    );
    return ir.block([
      check,
      guard(code.op(stride(), "equal", ir.constant(0n)), ir.set(counter, start()), ir.site(step.span, ZERO_STEP)),
      code.while(code.ifElse(isUpward(), isCounter("less", limit()), isCounter("greater", limit())), [
        body,
        breakBeforeWrapping,
        ir.set(counter, code.op(ir.get(counter), "add", stride())),
      ]),
    ]);
  });
}
