// Tuples, and the fields of any record: a tuple, a closure, or the cell of a captured variable.

import { BOOL_TYPE, isNever, split, type Type, withBig } from "../../analysis/types/lattice.js";
import { TUPLE } from "../../ir/kinds.js";
import type { NodeOf } from "../../ir/nodes.js";
import { IMMUTABLE } from "../memory.js";
import type { Access, Value } from "../nodes.js";
import { constant, declare, emptyRecord, FALSE, inMemory, NONE_VALUE, offsetOf, WORD_TYPE } from "../values.js";
import type { Lowering } from "./lowering.js";

/** A longer literal is allocated first and filled element by element, so that few values are held at once. */
export const LONGEST_INLINE_LITERAL = 16;

export function loadField({ builder }: Lowering, record: Value, offset: Value, access: Access, type: Type): Value {
  const value = builder.value({ kind: "loadField", access }, [record, offset], inMemory(type));
  return builder.unbox(builder.narrow(value, type));
}

export function lowerTuple(lowering: Lowering, node: NodeOf<"tuple">): Value {
  const { builder, unit } = lowering;
  const { shape, operands } = node;
  const type = lowering.objectTypeOf(node, TUPLE);
  if (operands.length === 0) return emptyRecord(shape, type);
  if (operands.length <= LONGEST_INLINE_LITERAL) {
    const values = lowering.evaluateAll(operands);
    lowering.at(node.span);
    const fields = values.map((_, position) => unit.layouts.ofField(type, position + 1).access);
    return builder.value(
      { kind: "allocate", descriptor: shape, fields },
      values.map((value) => builder.box(value)),
      type,
    );
  }
  lowering.at(node.span);
  const tuple = builder.value({ kind: "longTuple", shape }, [], type);
  for (const [position, operand] of operands.entries()) {
    // No load of the element can come before this store, so alias analysis need not count it as a write.
    const value = builder.box(lowering.evaluate(operand));
    builder.perform({ kind: "storeField", access: IMMUTABLE }, [tuple, offsetOf(position), value]);
  }
  return tuple;
}

export function lowerElement(lowering: Lowering, node: NodeOf<"element"> | NodeOf<"setElement">): Value {
  const { builder, unit } = lowering;
  const { key } = node;
  const operand = lowering.evaluate(node.tuple);
  const value = node.kind === "setElement" ? lowering.evaluate(node.value) : undefined;
  lowering.at(node.site);
  const tuple = lowering.require(operand, TUPLE, 0);
  const { position, shapes, elsewhere, access } = unit.layouts.ofField(tuple.type, key);
  const offset =
    position === undefined
      ? builder.value({ kind: "findField", key, shapes, elsewhere }, [tuple], declare(WORD_TYPE, "word"))
      : offsetOf(position);
  if (value === undefined) return loadField(lowering, tuple, offset, access, lowering.typeOf(node));
  builder.perform({ kind: "storeField", access }, [tuple, offset, builder.box(value)]);
  return NONE_VALUE;
}

/**
 * Lowers `x is T`. If T is a named type of tuple, `brand` is its code, which must be the one in the tuple's shape, its
 * list of element names.
 */
export function lowerTest(lowering: Lowering, { value: operand, kinds, brand }: NodeOf<"is">): Value {
  const { builder } = lowering;
  const value = lowering.evaluate(operand);
  if (brand === undefined) return builder.is(value, withBig(kinds));
  const [passing, failing] = split(value.type, kinds, brand);
  if (isNever(passing) || isNever(failing)) return constant(isNever(failing));
  return lowering.byKind(value, [
    [TUPLE, (tuple) => builder.value({ kind: "hasBrand", brand }, [tuple], BOOL_TYPE)],
    [~TUPLE, () => FALSE],
  ]);
}
