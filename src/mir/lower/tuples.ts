// Tuples, and the fields of any record.

import { BOOL_TYPE, isNever, split, type Type, withBig } from "../../analysis/types.js";
import { TUPLE } from "../../ir/kinds.js";
import type { NodeOf } from "../../ir/nodes.js";
import type { Locations, Value } from "../nodes.js";
import {
  ABSENT,
  constant,
  emptyRecord,
  FALSE,
  holdingInMemory,
  NONE_VALUE,
  offsetOf,
  WORD_TYPE,
  word,
} from "../values.js";
import type { Context } from "./context.js";

/** A longer literal is allocated first and filled element by element, so that few values are held at once. */
export const LONGEST_INLINE_LITERAL = 16;

export function loadField({ builder }: Context, record: Value, offset: Value, locations: Locations, type: Type): Value {
  const value = builder.value({ kind: "loadField", locations }, [record, offset], type, holdingInMemory(type));
  return builder.unbox(builder.narrow(value, type));
}

export function lowerTuple(context: Context, node: NodeOf<"tuple">): Value {
  const { builder, unit } = context;
  const { shape, operands } = node;
  const type = context.objectTypeOf(node, TUPLE);
  const fieldAt = (position: number) => unit.layouts.ofField(type, position + 1);
  if (operands.length === 0) return emptyRecord(shape, type);
  if (operands.length <= LONGEST_INLINE_LITERAL) {
    const values = context.evaluateAll(operands);
    context.at(node.span);
    const fields = values.map((_, position) => fieldAt(position).reads);
    return builder.value(
      { kind: "allocate", descriptor: shape, fields },
      values.map((value) => builder.box(value)),
      type,
    );
  }
  context.at(node.span);
  const tuple = context.runtime({ name: "tupleNew", collects: "often", shape }, [word(operands.length)], type);
  operands.forEach((operand, position) => {
    // Nothing can have read the element yet, so there is no location to name.
    builder.add({ kind: "storeField", locations: [] }, [
      tuple,
      offsetOf(position),
      builder.box(context.evaluate(operand)),
    ]);
  });
  return tuple;
}

export function lowerElement(context: Context, node: NodeOf<"element"> | NodeOf<"setElement">): Value {
  const { builder, unit } = context;
  const { key } = node;
  const [operand = ABSENT, value] = context.evaluateAll(
    node.kind === "element" ? [node.tuple] : [node.tuple, node.value],
  );
  context.at(node.site);
  const tuple = context.require(operand, TUPLE, 0);
  const { position, shapes, elsewhere, reads, writes } = unit.layouts.ofField(tuple.type, key);
  const offset =
    position === undefined
      ? builder.value({ kind: "findField", key, shapes, elsewhere }, [tuple], WORD_TYPE, "word")
      : offsetOf(position);
  if (value === undefined) return loadField(context, tuple, offset, reads, context.typeOf(node));
  builder.add({ kind: "storeField", locations: writes }, [tuple, offset, builder.box(value)]);
  return NONE_VALUE;
}

export function lowerTest(context: Context, { value: operand, kinds, brand }: NodeOf<"is">): Value {
  const { builder } = context;
  const value = context.evaluate(operand);
  if (brand === undefined) return builder.is(value, withBig(kinds));
  const [passing, failing] = split(value.type, kinds, brand);
  if (isNever(passing) || isNever(failing)) return constant(isNever(failing));
  return context.byKind(value, [
    [TUPLE, (tuple) => builder.value({ kind: "hasBrand", brand }, [tuple], BOOL_TYPE)],
    [~TUPLE, () => FALSE],
  ]);
}
