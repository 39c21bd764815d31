// Array literals, reads, writes and appends.

import { INT32 } from "../../analysis/ranges.js";
import { BOOL_TYPE, ints, isNever, type Type } from "../../analysis/types.js";
import { ARRAY, INT, STRING, TUPLE } from "../../ir/kinds.js";
import type { Node, NodeOf, Step } from "../../ir/nodes.js";
import { Header, type Locations, type Value } from "../nodes.js";
import { ABSENT, constant, FALSE, HEADER_WORDS, holdingInMemory, NONE_VALUE, someValueOf } from "../values.js";
import { type Context, sampleOf } from "./context.js";
import type { ArrayAccess } from "./layouts.js";
import { LONGEST_INLINE_LITERAL } from "./tuples.js";

const LENGTHS = ints({ min: 0n, max: INT32.max });
/** In elements. */
const ROOM_TO_GROW = 8;

function accessOf({ unit }: Context, array: Value): ArrayAccess {
  return unit.layouts.ofArray(array.type, unit.unknown);
}

/** `+` may take over the store of either operand, and leave it to find another when it is next used. */
export function headersOf(context: Context, ...arrays: Value[]): Locations {
  return arrays.flatMap((array) => accessOf(context, array).headerWrites);
}

export function headerOf(context: Context, array: Value): readonly Value[] {
  return context.builder.add(
    { kind: "arrayHeader", locations: accessOf(context, array).headerReads },
    [array],
    HEADER_WORDS,
  );
}

export function lengthOf(context: Context, value: Value): Value {
  return context.byKind(value, [
    [ARRAY, (array) => context.unary("widen", headerOf(context, array)[Header.count] ?? ABSENT, LENGTHS)],
    [STRING, (string) => context.unary("stringLength", string, LENGTHS)],
    [TUPLE, (tuple) => context.unary("tupleLength", tuple, LENGTHS)],
  ]);
}

export function newArray({ builder }: Context, values: readonly Value[], type: Type, room = 0): Value {
  return builder.value(
    { kind: "newArray", room },
    values.map((value) => builder.box(value)),
    type,
  );
}

/** The first pushes then need no call. An empty literal that has a type of elements is one that something stores into. */
function roomFor({ unit }: Context, node: NodeOf<"array">, type: Type): number {
  if (unit.growing.has(node)) return ROOM_TO_GROW;
  return node.operands.length === 0 && !isNever(unit.layouts.ofArray(type, unit.unknown).type) ? ROOM_TO_GROW / 2 : 0;
}

export function lowerArray(context: Context, node: NodeOf<"array">): Value {
  const { builder } = context;
  const { operands } = node;
  const type = context.objectTypeOf(node, ARRAY);
  if (operands.length <= LONGEST_INLINE_LITERAL && context.isHot) {
    const values = context.evaluateAll(operands);
    context.at(node.span);
    return newArray(context, values, type, roomFor(context, node, type));
  }
  context.at(node.span);
  const known = operands.flatMap((operand) => (operand.kind === "constant" ? [operand.value] : []));
  const constants = known.length === operands.length ? known : undefined;
  const array = builder.value({ kind: "longArray", length: operands.length, constants }, [], type);
  for (const [index, operand] of constants ? [] : operands.entries())
    builder.add({ kind: "initialiseElement", key: index + 1 }, [array, builder.box(context.evaluate(operand))]);
  return array;
}

/** The words of the header that an inline access needs. Code that seldom runs does without. */
function inlineOperands(context: Context, array: Value, bound: number): Value[] {
  const header = context.isHot ? headerOf(context, array) : undefined;
  return header ? [header[bound] ?? ABSENT, header[Header.store] ?? ABSENT] : [];
}

export function readElement(context: Context, array: Value, key: Value, type: Type): Value {
  const { builder } = context;
  const { elements: locations, type: present } = accessOf(context, array);
  const operands = [array, key, ...inlineOperands(context, array, Header.length)];
  const element = builder.value(
    { kind: "loadElement", locations, proven: false, present },
    operands,
    type,
    holdingInMemory(type),
  );
  return builder.unbox(builder.narrow(element, type));
}

/** `index`, `store` and `remove`, whose operands have been checked for their kinds. */
export function accessArray(
  context: Context,
  node: NodeOf<"primitive">,
  [array = ABSENT, anyKey = ABSENT, value]: readonly Value[],
): Value {
  const { builder, unit } = context;
  const key = builder.guard(anyKey, INT, { fault: "hugeKey" }, []);
  if (node.name === "index") return readElement(context, array, key, context.typeOf(node));
  const { elements: locations, headerWrites: header } = accessOf(context, array);
  if (value === undefined) {
    builder.failIf(
      builder.value({ kind: "compare", operator: "less" }, [key, constant(1n)], BOOL_TYPE),
      { fault: "key" },
      [key],
    );
    const call = { name: "arrayRemove", collects: "often", writes: [...locations, ...header] } as const;
    return context.runtime(call, [context.boxed(array), key], context.typeOf(node));
  }
  const operands = [array, key, builder.box(value), ...inlineOperands(context, array, Header.writable)];
  builder.add({ kind: "storeElement", locations, header, proven: false, mayAdd: !unit.updates.has(node) }, operands);
  return NONE_VALUE;
}

/** `left + [element]`, without the array on the right. If `isOwned` holds, nothing else can see the one on the left. */
export function lowerAppend(
  context: Context,
  step: Step,
  left: Value,
  element: Node,
  isOwned = (): Value => FALSE,
): Value {
  const { builder } = context;
  const value = context.evaluate(element);
  context.at(step.site);
  const array = builder.guard(left, ARRAY, { fault: "operands" }, [sampleOf(left), someValueOf(ARRAY)]);
  const { elements: locations, headerWrites: header } = accessOf(context, array);
  const operands = [array, builder.box(value), isOwned()];
  return builder.value({ kind: "append", locations, header }, operands, context.objectTypeOf(step, ARRAY));
}
