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
 * Only a `print` or an assignment can show whether an argument was evaluated again, so each of those starts
 * a new epoch. A thunk keeps its value for the rest of the epoch in which it began to compute it.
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

  /** Stays empty in a program that makes no thunk. */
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
