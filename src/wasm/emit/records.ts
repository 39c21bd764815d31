// Allocation, and tuples. Closures and cells are records too.

import {
  LAYOUT_RECORD,
  RECORD_DESCRIPTOR,
  RECORD_VALUES,
  SHAPE_TYPE,
  SIZE_SHIFT,
  TAG_TUPLE,
  WORD,
} from "../../../runtime/heap/layout.js";
import {
  BOOL_TYPE,
  isNever,
  representationOf,
  restrict,
  split,
  type Type,
  tuplesOf,
  withBig,
} from "../../analysis/types.js";
import { TUPLE } from "../../ir/kinds.js";
import type { Node, NodeOf, Shape, Site } from "../../ir/nodes.js";
import { positionIn, shapeKey } from "../../ir/walk.js";
import type { Expression } from "../assembler.js";
import { header, pair } from "../boxes.js";
import type { Context, Outcome, Value } from "./context.js";
import { addressOf, boxed, choose, constant, hasKind, none, requireOperand, staticObject } from "./values.js";

/** A longer literal is allocated first and filled element by element, so that few values are held at once. */
export const LONGEST_INLINE_LITERAL = 16;
const MOST_SHAPES_TESTED = 4;

/** Cuts an object from the current free run, and gives its address. The caller fills it before anything else allocates. */
export function allocate(context: Context, bytes: number): () => Expression {
  const { asm, body } = context;
  const object = body.local("i32");
  body.set(object, asm.getGlobal("cursor"));
  const end = body.save("i32", asm.i32.add(body.get(object), asm.int32(bytes)));
  body.when(
    asm.i32.le_u(end(), asm.getGlobal("limit")),
    () => body.emit(asm.setGlobal("cursor", end())),
    () => body.rareSafepoint(() => body.put(object, context.marked(asm.runtime("refill", asm.int32(bytes))))),
  );
  return () => body.get(object);
}

/** "itself" among the values stands for the new record. */
export function newRecord(
  context: Context,
  type: Type,
  tag: number,
  descriptor: number,
  values: readonly (Value | "itself")[],
): Value {
  const { asm, body, unit } = context;
  if (values.length === 0) return staticObject(context, type, tag, unit.constants.emptyRecord(descriptor));
  const contents = values.map((value) => (value === "itself" ? value : boxed(context, value)));
  const bytes = RECORD_VALUES + values.length * WORD;
  const record = allocate(context, bytes);
  body.emit(asm.store("i64", record(), 0, asm.int64(pair(header(LAYOUT_RECORD, bytes), descriptor))));
  contents.forEach((value, index) => {
    body.emit(
      asm.store(
        "i64",
        record(),
        RECORD_VALUES + index * WORD,
        value === "itself" ? asm.tagged(tag, record()) : value.read(),
      ),
    );
  });
  return context.compute(type, asm.tagged(tag, record()));
}

/** Evaluates the operands one at a time, and hands each to `store`, boxed. Gives whether control gets past the last. */
export function fillEach(
  context: Context,
  operands: readonly Node[],
  store: (value: Value, index: number) => Expression,
): boolean {
  return operands.every((operand, index) =>
    context.body.scope(() => {
      const value = context.evaluate(operand);
      if (value !== undefined) context.body.emit(store(boxed(context, value), index));
      return value && none(context);
    }),
  );
}

/** The type of a literal's object. It is made even if one of the operands will then fail. */
export function literalType(context: Context, node: Node, kinds: number): Type {
  return { ...restrict(context.typeOf(node), kinds), kinds };
}

export function emitTuple(context: Context, node: NodeOf<"tuple">): Outcome {
  const { asm } = context;
  const shape = context.unit.constants.shape(node.shape);
  const type = literalType(context, node, TUPLE);
  if (node.operands.length <= LONGEST_INLINE_LITERAL) {
    const values = context.evaluateAll(node.operands);
    context.span = node.span;
    return values && newRecord(context, type, TAG_TUPLE, shape, values);
  }
  context.span = node.span;
  const tuple = context.allocating("tupleNew", [asm.int32(shape), asm.int32(node.operands.length)], type);
  const store = (value: Value, index: number): Expression =>
    asm.store("i64", addressOf(context, tuple), RECORD_VALUES + index * WORD, value.read());
  return fillEach(context, node.operands, store) ? tuple : undefined;
}

export function descriptorOf(context: Context, record: Value): Expression {
  return context.asm.load("i32", addressOf(context, record), RECORD_DESCRIPTOR);
}

export function tupleLength(context: Context, tuple: Value): Expression {
  const { asm } = context;
  return asm.i32.sub(asm.i32.shr_u(asm.load("i32", addressOf(context, tuple)), asm.int32(SIZE_SHIFT)), asm.int32(1));
}

/** The address of an element, as a base and a constant offset. If every possible shape agrees on it, it costs nothing. */
function locateElement(context: Context, tuple: Value, key: string | number, site: Site): [() => Expression, number] {
  const { asm, body, unit } = context;
  const { i32 } = asm;
  const base = (): Expression => addressOf(context, tuple);
  const offsetIn = (shape: Shape | undefined): number => (shape ? (positionIn(shape, key) + 1) * WORD : 0);
  const refuse = (): void => context.fail(site, "element", "failField", tuple.read());
  const origins = tuplesOf(tuple.type);
  const [agreed = 0, other] = new Set(origins.map(({ shape }) => offsetIn(shape)));
  if (agreed !== 0 && other === undefined && !tuple.type.opaque) return [base, agreed];
  if (typeof key === "number") {
    const fits = key >= 1 && key < 2 ** 28;
    body.when(fits ? i32.lt_u(tupleLength(context, tuple), asm.int32(key)) : asm.int32(1), refuse);
    return [base, fits ? key * WORD : 0];
  }

  const literals = origins.flatMap(({ shape, isLiteral }) => (shape && isLiteral && offsetIn(shape) ? [shape] : []));
  const tested = [...new Map(literals.map((shape) => [shapeKey(shape), shape])).values()].slice(0, MOST_SHAPES_TESTED);
  const keys = new Set(tested.map(shapeKey));
  const mayBeElsewhere = origins.some(
    ({ shape, isLiteral }) => !shape || (offsetIn(shape) && !(isLiteral && keys.has(shapeKey(shape)))),
  );
  const offset = body.local("i32");
  body.block((found) => {
    for (const shape of tested) {
      body.put(offset, asm.int32(offsetIn(shape)));
      body.jump(found, i32.eq(descriptorOf(context, tuple), asm.int32(unit.constants.shape(shape))));
    }
    if (mayBeElsewhere || tuple.type.opaque) {
      body.put(offset, asm.runtime("tupleFind", tuple.read(), asm.int32(unit.constants.string(key))));
      body.jump(found, body.get(offset));
    }
    refuse();
  });
  return [() => i32.add(base(), body.get(offset)), 0];
}

export function emitElement(context: Context, node: NodeOf<"element"> | NodeOf<"setElement">): Outcome {
  const { asm } = context;
  const [operand, value] = context.evaluateAll(node.kind === "element" ? [node.tuple] : [node.tuple, node.value]) ?? [];
  const tuple = operand && requireOperand(context, operand, TUPLE, node.site, 0);
  if (tuple === undefined) return undefined;
  context.span = node.site.span;
  const [base, offset] = locateElement(context, tuple, node.key, node.site);
  if (value === undefined) return loaded(context, context.typeOf(node), base(), offset);
  const stored = boxed(context, value);
  context.body.emit(asm.store("i64", base(), offset, stored.read()));
  return none(context);
}

/** Loads a boxed value. A real is its own box, so it goes straight to a floating-point register. */
export function loaded(context: Context, type: Type, address: Expression, offset: number): Value {
  const isReal = representationOf(type) === "real";
  return context.compute(type, context.asm.load(isReal ? "f64" : "i64", address, offset), isReal ? "real" : "boxed");
}

export function emitTest(context: Context, { value: operand, kinds, brand }: NodeOf<"is">): Outcome {
  const { asm } = context;
  const value = context.evaluate(operand);
  if (value === undefined) return undefined;
  const [passing, failing] = split(value.type, kinds, brand);
  if (isNever(passing) || isNever(failing)) return constant(context, isNever(failing));
  if (brand === undefined) return context.bool(hasKind(context, value, withBig(kinds)));
  const hasBrand = (): Value =>
    context.bool(asm.i32.eq(asm.load("i32", descriptorOf(context, value), SHAPE_TYPE), asm.int32(brand)));
  return choose(context, BOOL_TYPE, [{ applies: () => hasKind(context, value, TUPLE), emit: hasBrand }], () =>
    constant(context, false),
  );
}
