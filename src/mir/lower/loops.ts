// The three loops.

import { WORD } from "../../../runtime/heap/layout.js";
import { BOOL_TYPE, ints, NEVER, ofKinds } from "../../analysis/types.js";
import { ARRAY, INT, MAX_INT, NONE, TUPLE } from "../../ir/kinds.js";
import type { Loop, NodeOf } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import type { Label } from "../builder.js";
import { Header, type Value } from "../nodes.js";
import { ABSENT, constant, NONE_VALUE, WORD_TYPE } from "../values.js";
import { headerOf, lengthOf, readElement } from "./arrays.js";
import { breakUnless } from "./conditions.js";
import type { Context } from "./context.js";
import { loadField } from "./tuples.js";
import { changedBy, endScope, initialise } from "./variables.js";

/** No program sees a list of keys. All that matters is that it is a reference or none. */
const KEY_LIST = ofKinds(TUPLE | NONE);
const KEYS = ints({ min: 1n, max: MAX_INT });

function withExit(context: Context, loop: Loop, fill: (exit: Label) => void): Value {
  const { loopExit, extent } = context;
  if (loopExit === undefined) context.extent = nodesIn(loop).length;
  context.builder.block((exit) => {
    context.loopExit = exit;
    return void fill(exit);
  });
  Object.assign(context, { loopExit, extent });
  return NONE_VALUE;
}

export function lowerWhile(context: Context, node: NodeOf<"while">): Value {
  const { builder } = context;
  context.at(node.site);
  return withExit(context, node, (exit) =>
    builder.loop([], changedBy(context, node), (loop) => {
      breakUnless(context, node.condition, node.site, exit);
      context.execute(node.body);
      builder.continue(loop);
    }),
  );
}

/**
 * Runs the body with a fresh variable for each number from `first` to `last`. The test comes at the end of a turn,
 * and the counter stops on `last`, so that it cannot overflow. mir/counted-loops.ts knows this form.
 */
function countThrough(
  context: Context,
  node: Exclude<Loop, NodeOf<"while">>,
  first: Value,
  last: Value,
  valueAt: (counter: Value) => Value,
): Value {
  const { builder } = context;
  const type = ints({ min: first.type.range.min, max: last.type.range.max });
  return withExit(context, node, (exit) => {
    const leave = () => void builder.break(exit);
    builder.if(builder.value({ kind: "compare", operator: "greater" }, [first, last], BOOL_TYPE), leave);
    builder.loop([[first, type]], changedBy(context, node), (loop, [counter = ABSENT]) => {
      initialise(context, node.variable, valueAt(counter));
      context.execute(node.body);
      endScope(context, node.variable);
      context.at(node.site);
      builder.if(builder.value({ kind: "compare", operator: "equal" }, [counter, last], BOOL_TYPE), leave);
      const step = { kind: "integer", operator: "add", checked: false } as const;
      builder.continue(loop, [builder.value(step, [counter, constant(1n)], ofKinds(INT))]);
    });
  });
}

export function lowerCount(context: Context, node: NodeOf<"count">): Value {
  const { builder } = context;
  const bounds = context.evaluateAll([node.from, node.to]);
  context.at(node.site);
  const [first = ABSENT, last = ABSENT] = bounds
    .map((bound, position) => context.require(bound, INT, position))
    .map((bound) => context.assume(bound, INT));
  return context.isReached(node.body) && builder.isReachable
    ? countThrough(context, node, first, last, (counter) => counter)
    : NONE_VALUE;
}

/** The keys that an array has now; none if they are just 1 to its length. */
function keysOf(context: Context, array: Value): Value {
  const { builder } = context;
  const header = headerOf(context, array);
  const isDense = builder.value(
    { kind: "compare", operator: "equal" },
    [header[Header.count] ?? ABSENT, header[Header.length] ?? ABSENT],
    BOOL_TYPE,
  );
  const list = () => [context.runtime({ name: "keyList", collects: "rarely" }, [context.boxed(array)], KEY_LIST)];
  return builder.if(isDense, () => [NONE_VALUE], list, [1])[0] ?? ABSENT;
}

export function lowerEach(context: Context, node: NodeOf<"each">): Value {
  const { builder, unit } = context;
  const operand = context.evaluate(node.collection);
  context.at(node.site);
  const collection = context.require(operand, ARRAY | TUPLE, 0);
  if (!context.isReached(node.body) || !builder.isReachable) return NONE_VALUE;
  const length = lengthOf(context, collection);
  const keys = context.byKind(collection, [
    [ARRAY, (array) => keysOf(context, array)],
    [TUPLE, () => NONE_VALUE],
  ]);
  const type = unit.facts.inferred ? (context.typing.elements.get(node) ?? NEVER) : unit.unknown;
  const inTuple = (tuple: Value, position: Value): Value => {
    const offset = builder.value(
      { kind: "integer", operator: "multiply", checked: false },
      [position, constant(BigInt(WORD))],
      WORD_TYPE,
    );
    return loadField(context, tuple, offset, unit.layouts.ofField(tuple.type, undefined).reads, type);
  };
  return countThrough(context, node, constant(1n), length, (position) =>
    context.byKind(collection, [
      [
        ARRAY,
        (array) =>
          readElement(
            context,
            array,
            builder.value({ kind: "keyAt" }, [builder.convert(keys, "pointer"), position], KEYS),
            type,
          ),
      ],
      [TUPLE, (tuple) => inTuple(tuple, position)],
    ]),
  );
}
