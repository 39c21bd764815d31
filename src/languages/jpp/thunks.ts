// Arguments passed by name. A parameter holds either its value or a thunk: a branded tuple around a function
// that evaluates the argument. A value is passed only where no program could tell the difference.

import * as ir from "../../ir/build.js";
import { KIND_NAMES, TUPLE } from "../../ir/kinds.js";
import type { Node, Variable } from "../../ir/nodes.js";
import type { Code, Use } from "../code.js";

const [CODE, VALUE, EPOCH] = ["its code", "its value", "its epoch"];
const THUNK = ir.shape([CODE, VALUE, EPOCH], KIND_NAMES.length);

export const TYPE_NAMES = [...KIND_NAMES, "thunk"];

export function isThunk(value: Node): Node {
  return ir.is(value, TUPLE, THUNK.typeCode);
}

/**
 * By the language's rules an argument is evaluated at each use, which can take exponential time. But only a `print` or
 * an assignment can show whether it was: in `twice(slow(n))` both uses give the same value, unless one of those happens
 * between them or inside `slow`.
 *
 * So a counter, the epoch, goes up at each of those. A thunk stores its value with the epoch in which it began to
 * compute it, and is evaluated again only if the epoch has changed.
 */
export class Thunks {
  private readonly epoch: Variable = { name: "epoch" };
  private readonly advances: { readonly body: Node[]; readonly code: Code }[] = [];
  private isUsed = false;

  /** `body` is evaluated at each use. The thunk's function receives the thunk, to keep the value in it. */
  defer(body: Node, code: Code): Node {
    this.isUsed = true;
    const thunk = { name: "thunk" };
    const computed = ir.using(ir.get(this.epoch), (start) =>
      ir.block([code.setElement(ir.get(thunk), VALUE, body), code.setElement(ir.get(thunk), EPOCH, start())]),
    );
    const isStale = code.op(code.element(ir.get(thunk), EPOCH), "notEqual", ir.get(this.epoch));
    const get = ir.block([code.ifElse(isStale, computed), code.element(ir.get(thunk), VALUE)]);
    const definition = { ...ir.definition("", [thunk], get, code.span), isArgument: true };
    return ir.tuple(THUNK, [{ kind: "function", definition }, ir.none(), ir.constant(-1n)], code.span);
  }

  force(argument: Use, code: Code): Node {
    return code.ifElse(isThunk(argument()), code.call(code.element(argument(), CODE), [argument()]), argument());
  }

  /** Code that starts a new epoch. It is an empty block, which `finish` fills in if the program makes any thunk. */
  newEpoch(code: Code): Node {
    const body: Node[] = [];
    this.advances.push({ body, code });
    return ir.block(body);
  }

  /** Call it last; it gives what goes first in the program. */
  finish(): Node {
    for (const { body, code } of this.isUsed ? this.advances : []) {
      body.push(ir.set(this.epoch, code.op(ir.get(this.epoch), "add", ir.constant(1n))));
    }
    return ir.declare(this.epoch, ir.constant(0n));
  }
}
