// Array literals, reads, writes and appends.
//
// An array's header has the address of its "store", the buffer with its elements, and two bounds: the keys up to
// `length` may be read straight from the store, and those up to `writable` written there. `present` is the type of the
// elements that an array has, while reading an absent key gives the value `none`.

import { isNever, join, NONE_TYPE, type Type } from "../../analysis/types/lattice.js";
import { ARRAY, INT, NONE, STRING, TUPLE } from "../../ir/kinds.js";
import type { Node, NodeOf, Step } from "../../ir/nodes.js";
import { type Header, LENGTHS, loadHeader } from "../arrays.js";
import { callRuntime } from "../calling.js";
import type { Value } from "../nodes.js";
import { constant, FALSE, inMemory, NONE_VALUE, standInOfKind } from "../values.js";
import { type Lowering, standInFor } from "./lowering.js";
import { LONGEST_INLINE_LITERAL } from "./tuples.js";

/** How many elements an array that will grow has room for at first. */
const ROOM_TO_GROW = 8;

export function headerOf({ builder, unit }: Lowering, array: Value): Header {
  return loadHeader(builder, array, unit.layouts.ofArray(array.type).access);
}

export function lengthOf(lowering: Lowering, value: Value): Value {
  const { builder } = lowering;
  return lowering.byKind(value, [
    [ARRAY, (array) => builder.value({ kind: "widen" }, [headerOf(lowering, array).count], LENGTHS)],
    [STRING, (string) => builder.value({ kind: "stringLength" }, [string], LENGTHS)],
    [TUPLE, (tuple) => builder.value({ kind: "tupleLength" }, [tuple], LENGTHS)],
  ]);
}

export function newArray({ builder }: Lowering, values: readonly Value[], type: Type, room = 0): Value {
  return builder.value(
    { kind: "newArray", room },
    values.map((value) => builder.box(value)),
    type,
  );
}

/** The spare capacity to give a literal's array, so that its first appends need not call the runtime to grow it. */
function roomFor({ unit }: Lowering, node: NodeOf<"array">, type: Type): number {
  if (unit.growing.has(node)) return ROOM_TO_GROW;
  // If inference found that an empty literal's array can have elements, then some code stores into it.
  return node.operands.length === 0 && !isNever(unit.layouts.ofArray(type).present) ? ROOM_TO_GROW / 2 : 0;
}

export function lowerArray(lowering: Lowering, node: NodeOf<"array">): Value {
  const { builder } = lowering;
  const { operands } = node;
  const type = lowering.objectTypeOf(node, ARRAY);
  if (operands.length <= LONGEST_INLINE_LITERAL && lowering.isHot) {
    const values = lowering.evaluateAll(operands);
    lowering.at(node.span);
    return newArray(lowering, values, type, roomFor(lowering, node, type));
  }
  lowering.at(node.span);
  // A literal that is long or seldom runs is allocated by the runtime, and then filled. That takes less code.
  const known = operands.flatMap((operand) => (operand.kind === "constant" ? [operand.value] : []));
  const constants = known.length === operands.length ? known : undefined;
  const array = builder.value({ kind: "longArray", length: operands.length, constants }, [], type);
  for (const [index, operand] of constants ? [] : operands.entries())
    builder.perform({ kind: "initialiseElement", key: index + 1 }, [array, builder.box(lowering.evaluate(operand))]);
  return array;
}

/** A key must be an integer of 64 bits. */
export function asKey({ builder }: Lowering, integer: Value): Value {
  return builder.guard(integer, INT, { fault: "hugeKey" }, []);
}

/** The runtime only takes keys from 1 up. */
function checkedKey({ builder }: Lowering, key: Value): Value {
  if (key.type.range.min < 1n) builder.failIf(builder.compare(key, "less", constant(1n)), { fault: "key" }, [key]);
  return key;
}

// Code that seldom runs leaves every read and store to the runtime, which takes fewer bytes.

export function readElement(lowering: Lowering, array: Value, key: Value, type: Type): Value {
  const { builder, unit } = lowering;
  if (!lowering.isHot) return callRuntime(builder, "arrayGet", [array, checkedKey(lowering, key)], type);
  const { access, present } = unit.layouts.ofArray(array.type);
  const { length, store } = headerOf(lowering, array);
  // `inMemory` declares the result as a load gives it: an integer is still boxed.
  const element = builder.value({ kind: "loadElement", access, present }, [array, key, length, store], inMemory(type));
  return builder.unbox(builder.narrow(element, type));
}

export function storeElement(lowering: Lowering, node: Node, array: Value, key: Value, value: Value): Value {
  const { builder, unit } = lowering;
  if (!lowering.isHot) return callRuntime(builder, "arraySet", [array, checkedKey(lowering, key), value]);
  const { access } = unit.layouts.ofArray(array.type);
  const box = builder.box(value);
  const { writable, store } = headerOf(lowering, array);
  // `updates` are the stores that probably replace an element, like `a[i] := a[i] + 1`. Any other may add one.
  builder.perform({ kind: "storeElement", access, mayAdd: !unit.updates.has(node) }, [
    array,
    key,
    box,
    writable,
    store,
  ]);
  return NONE_VALUE;
}

export function removeElement(lowering: Lowering, array: Value, key: Value, type: Type): Value {
  const { builder } = lowering;
  checkedKey(lowering, key);
  const inFull = (): Value => callRuntime(builder, "arrayRemove", [array, key], type);
  if (!lowering.isHot) return inFull();
  // The fast path pops the last element of an array whose store no other array shares. In any other case it does
  // nothing, and gives the value `none`.
  const popped = callRuntime(builder, "tryPopOwn", [array, key], join(type, NONE_TYPE));
  return builder.select(builder.is(popped, NONE), inFull, () => lowering.assume(popped, ~NONE));
}

/**
 * Lowers `left + [element]` without allocating the one-element array. `isOwned` builds the test that nothing else can
 * see `left`, in which case it is grown in place.
 */
export function lowerAppend(
  lowering: Lowering,
  step: Step,
  left: Value,
  element: Node,
  isOwned = (): Value => FALSE,
): Value {
  const { builder, unit } = lowering;
  const value = lowering.evaluate(element);
  lowering.at(step.site);
  // The error's message names only the kinds of the two operands, so stand-ins of those kinds will do.
  const array = builder.guard(left, ARRAY, { fault: "operands" }, [standInFor(left), standInOfKind(ARRAY)]);
  const type = lowering.objectTypeOf(step, ARRAY);
  const owned = isOwned();
  if (owned.constant === false) {
    // The runtime gives the value `none` if the new key would pass the highest integer.
    const joined = callRuntime(builder, "arrayAppend", [array, value], join(type, NONE_TYPE));
    return builder.guard(joined, ARRAY, { fault: "hugeKey" }, []);
  }
  const { access } = unit.layouts.ofArray(array.type);
  return builder.value({ kind: "append", access }, [array, builder.box(value), owned], type);
}
