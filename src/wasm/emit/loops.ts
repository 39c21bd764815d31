// The three loops.

import { ARRAY_LENGTH, WORD } from "../../../runtime/heap/layout.js";
import { ints, NEVER, ofKinds, type Type } from "../../analysis/types.js";
import { ARRAY, BOOL, INT, MAX_INT, NONE, TUPLE } from "../../ir/kinds.js";
import type { Loop, NodeOf } from "../../ir/nodes.js";
import { contains, isLoop } from "../../ir/walk.js";
import { BOXED_NONE } from "../boxes.js";
import { arrayCount, readElement } from "./arrays.js";
import type { Context, Outcome, Value } from "./context.js";
import { loaded, tupleLength } from "./records.js";
import { emitResumableLoop } from "./resumable.js";
import { addressOf, assume, byKind, choose, constant, heldAs, none, requireOperand } from "./values.js";
import { initialise, reserve } from "./variables.js";

/** A loop of fewer turns is over before an optimised version of it would be ready. */
const FEW_TURNS = 10_000n;

function repeat(context: Context, node: Loop, mostTurns: bigint, turn: (exit: string) => void): void {
  const { body } = context;
  const outerExit = context.loopExit;
  const scopedTurn = (exit: string): void => {
    context.loopExit = exit;
    const closeScope = body.openScope();
    turn(exit);
    closeScope();
  };
  const isOutermostOfColdCode = context.unit.facts.inferred && !context.isHot;
  const isShort = (): boolean => mostTurns < FEW_TURNS && !contains(node.body, isLoop);
  if (isOutermostOfColdCode && !isShort() && !contains(node.body, ({ kind }) => kind === "return")) {
    emitResumableLoop(context, scopedTurn);
  } else {
    const { again, exit, close } = body.openLoop();
    scopedTurn(exit);
    body.jump(again);
    close();
  }
  context.loopExit = outerExit;
}

export function emitWhile(context: Context, node: NodeOf<"while">): Outcome {
  repeat(context, node, MAX_INT, (exit) => {
    const operand = context.evaluate(node.condition);
    const condition = operand && requireOperand(context, operand, BOOL, node.site, 0);
    if (condition === undefined) return;
    context.body.jump(exit, context.asm.not(condition.read()));
    if (context.isReached(node.body)) context.evaluate(node.body);
    else context.body.unreachable();
  });
  return none(context);
}

/** Runs the body with a fresh variable for each number from `first` to `last`. */
function countThrough(
  context: Context,
  node: NodeOf<"count"> | NodeOf<"each">,
  first: Value,
  last: Value,
  valueAt: (counter: Value) => Outcome,
): void {
  const { asm, body } = context;
  const range = { min: first.type.range.min, max: last.type.range.max };
  // The counter stops on `last`, so that it cannot overflow.
  const limit = last.constant === undefined ? body.save("i64", last.read()) : last.read;
  const counter = body.local("i64");
  body.set(counter, first.read());
  body.when(asm.i64.le_s(body.get(counter), limit()), () =>
    repeat(context, node, range.max - range.min, (exit) => {
      reserve(context, node.variable);
      const value = valueAt(context.valueIn(counter, ints(range), "int"));
      if (value === undefined) return;
      initialise(context, node.variable, value);
      if (context.evaluate(node.body) === undefined) return;
      body.jump(exit, asm.i64.eq(body.get(counter), limit()));
      body.set(counter, asm.i64.add(body.get(counter), asm.int64(1)));
    }),
  );
}

export function emitCount(context: Context, node: NodeOf<"count">): Outcome {
  const [from, to] = context.evaluateAll([node.from, node.to]) ?? [];
  const start = from && to && requireOperand(context, from, INT, node.site, 0);
  const end = start && to && requireOperand(context, to, INT, node.site, 1);
  const first = start && end && heldAs(context, start, "int");
  const last = first && end && heldAs(context, end, "int");
  if (first === undefined || last === undefined) return undefined;
  if (context.isReached(node.body)) countThrough(context, node, first, last, (counter) => counter);
  return none(context);
}

function elementType(context: Context, node: NodeOf<"each">): Type {
  return context.unit.facts.inferred ? (context.findings.elements.get(node) ?? NEVER) : context.unit.unknown;
}

export function emitEach(context: Context, node: NodeOf<"each">): Outcome {
  const { asm, body } = context;
  const operand = context.evaluate(node.collection);
  const checked = operand && requireOperand(context, operand, ARRAY | TUPLE, node.site, 0);
  if (checked === undefined) return undefined;
  if (!context.isReached(node.body)) return none(context);
  context.span = node.site.span;
  // The body may assign the variable that the collection came from.
  const collection = context.compute(checked.type, checked.read());
  const lengths = ints({ min: 0n, max: 2n ** 31n });
  const length = byKind(context, collection, lengths, [
    [ARRAY, (array) => context.compute(lengths, asm.i64.extend_u(arrayCount(context, array)))],
    [TUPLE, (tuple) => context.compute(lengths, asm.i64.extend_u(tupleLength(context, tuple)))],
  ]);
  // The keys that the array has now; none if they are just 1 to its length.
  const keyListType = ofKinds(TUPLE | NONE);
  const listKeys = (array: Value): Outcome =>
    choose(
      context,
      keyListType,
      [
        {
          applies: () =>
            asm.i32.eq(arrayCount(context, array), asm.load("i32", addressOf(context, array), ARRAY_LENGTH)),
          emit: () => none(context),
        },
      ],
      () => context.allocating("keyList", [array], keyListType, true),
    );
  const keys = byKind(context, collection, keyListType, [
    [ARRAY, listKeys],
    [TUPLE, () => none(context)],
  ]);
  if (length === undefined || keys === undefined) return undefined;

  const type = elementType(context, node);
  const nth = (object: Value, position: Value) =>
    asm.i32.add(addressOf(context, object), asm.i32.mul(asm.low(position.read()), asm.int32(WORD)));
  const fromArray = (array: Value, position: Value): Value => {
    const key = body.local("i64");
    body.set(key, position.read());
    body.when(asm.i64.ne(keys.read(), asm.int64(BOXED_NONE)), () =>
      body.put(key, asm.load("i64", nth(keys, position))),
    );
    return readElement(context, array, context.valueIn(key, ints({ min: 1n, max: MAX_INT })), type, node.site);
  };
  countThrough(context, node, constant(context, 1n), length, (position) =>
    byKind(context, collection, type, [
      [ARRAY, (array) => assume(context, fromArray(array, position), type)],
      [TUPLE, (tuple) => assume(context, loaded(context, type, nth(tuple, position), 0), type)],
    ]),
  );
  return none(context);
}
