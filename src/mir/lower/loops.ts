// The IR's three loops: `while`, `count` through a range of integers, and `each` over an array or a tuple.

import { WORD } from "../../../runtime/heap/layout.js";
import { ints, ofKinds } from "../../analysis/types/lattice.js";
import { ARRAY, INT, MAX_INT, NONE, TUPLE } from "../../ir/kinds.js";
import type { Loop, NodeOf } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import { nth } from "../../support/lists.js";
import type { Label } from "../builder.js";
import { callRuntime } from "../calling.js";
import { integerOperation } from "../integers.js";
import { fieldAccess } from "../memory.js";
import type { Value } from "../nodes.js";
import { constant, declare, NONE_VALUE } from "../values.js";
import { headerOf, lengthOf, readElement } from "./arrays.js";
import { breakUnless } from "./conditions.js";
import type { Lowering } from "./lowering.js";
import { loadField } from "./tuples.js";
import { changedBy, endScope, initialise } from "./variables.js";

/**
 * The type of the list of keys that a loop over an array visits. All that matters is that it is a reference or none.
 */
const KEY_LIST = ofKinds(TUPLE | NONE);
const KEYS = ints({ min: 1n, max: MAX_INT });

/** Lowers a loop inside the block that `exit` leaves. */
function withExit(lowering: Lowering, loop: Loop, fill: (exit: Label) => void): Value {
  const { loopExit, enclosingSize } = lowering;
  // The size of the outermost loop decides whether the operators in it are expanded in line, or called.
  if (loopExit === undefined) lowering.enclosingSize = nodesIn(loop).length;
  lowering.builder.block((exit) => {
    lowering.loopExit = exit;
    return void fill(exit);
  });
  lowering.loopExit = loopExit;
  lowering.enclosingSize = enclosingSize;
  return NONE_VALUE;
}

export function lowerWhile(lowering: Lowering, node: NodeOf<"while">): Value {
  const { builder } = lowering;
  lowering.at(node.site);
  return withExit(lowering, node, (exit) =>
    builder.loop([], changedBy(lowering, node), (loop) => {
      breakUnless(lowering, node.condition, node.site, exit);
      lowering.execute(node.body);
      lowering.at(node.site);
      builder.continue(loop);
    }),
  );
}

/**
 * Runs the body with a fresh variable for each number from `first` to `last`. The test comes at the end of a turn,
 * and the counter stops on `last`, so that it cannot overflow.
 */
function countThrough(
  lowering: Lowering,
  node: Exclude<Loop, NodeOf<"while">>,
  first: Value,
  last: Value,
  valueAt: (counter: Value) => Value,
): Value {
  const { builder } = lowering;
  const type = ints({ min: first.type.range.min, max: last.type.range.max });
  return withExit(lowering, node, (exit) => {
    const leave = () => builder.break(exit);
    builder.if(builder.compare(first, "greater", last), leave);
    builder.loop([[first, declare(type)]], changedBy(lowering, node), (loop, parameters) => {
      const counter = nth(parameters, 0);
      initialise(lowering, node.variable, valueAt(counter));
      lowering.execute(node.body);
      endScope(lowering, node.variable);
      lowering.at(node.site);
      builder.if(builder.compare(counter, "equal", last), leave);
      builder.continue(loop, [
        builder.value({ kind: "integer", operator: "add" }, [counter, constant(1n)], ofKinds(INT)),
      ]);
    });
  });
}

export function lowerCount(lowering: Lowering, node: NodeOf<"count">): Value {
  const [from, to] = [lowering.evaluate(node.from), lowering.evaluate(node.to)];
  lowering.at(node.site);
  const [first, last] = [lowering.require(from, INT, 0), lowering.require(to, INT, 1)];
  const [start, end] = [lowering.assume(first, INT), lowering.assume(last, INT)];
  return lowering.isReached(node.body) && lowering.builder.isReachable
    ? countThrough(lowering, node, start, end, (counter) => counter)
    : NONE_VALUE;
}

/** A list of the keys that an array has now, or the value `none` if they are just 1 to its length. */
function keysOf(lowering: Lowering, array: Value): Value {
  const { builder } = lowering;
  const { count, length } = headerOf(lowering, array);
  const list = (): Value => callRuntime(builder, "keyList", [array], KEY_LIST);
  return builder.select(builder.compare(count, "equal", length), () => NONE_VALUE, list, [1]);
}

export function lowerEach(lowering: Lowering, node: NodeOf<"each">): Value {
  const { builder } = lowering;
  const operand = lowering.evaluate(node.collection);
  lowering.at(node.site);
  const collection = lowering.require(operand, ARRAY | TUPLE, 0);
  if (!lowering.isReached(node.body) || !builder.isReachable) return NONE_VALUE;
  const length = lengthOf(lowering, collection);
  const keys = lowering.byKind(collection, [
    [ARRAY, (array) => keysOf(lowering, array)],
    [TUPLE, () => NONE_VALUE],
  ]);
  const type = lowering.types.elementsVisitedBy(node);
  const inArray = (array: Value, position: Value): Value => {
    const key = builder.value({ kind: "keyAt" }, [builder.convert(keys, "pointer"), position], KEYS);
    return readElement(lowering, array, key, type);
  };
  const inTuple = (tuple: Value, position: Value): Value => {
    const offset = integerOperation(builder, "multiply", position, constant(BigInt(WORD)), false);
    return loadField(lowering, tuple, offset, fieldAccess(tuple.type, undefined), type);
  };
  return countThrough(lowering, node, constant(1n), length, (position) =>
    lowering.byKind(collection, [
      [ARRAY, (array) => inArray(array, position)],
      [TUPLE, (tuple) => inTuple(tuple, position)],
    ]),
  );
}
