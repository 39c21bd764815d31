// Making and asking about MIR values.

import { RECORD_VALUES, WORD } from "../../runtime/heap/layout.js";
import { INLINE, within } from "../analysis/ranges.js";
import {
  BIG,
  ints,
  meet,
  NEVER,
  ofKinds,
  onlyInteger,
  REFERENCE,
  representationOf,
  type Type,
  typeOfConstant,
} from "../analysis/types.js";
import { type Kinds, NONE } from "../ir/kinds.js";
import type { Constant } from "../ir/nodes.js";
import { shapeKey } from "../ir/shapes.js";
import { type Descriptor, Header, type Holding, type Instruction, type MirModule, type Value } from "./nodes.js";

const NO_ID = -1;

/** The type of every word. */
export const WORD_TYPE = ints({ min: -(2n ** 31n), max: 2n ** 32n - 1n });

/** The results of `arrayHeader`. */
export const HEADER_WORDS = Object.keys(Header).map(() => ({ declared: WORD_TYPE, holding: "word" }) as const);

export function newValue(module: MirModule, type: Type, holding: Holding, source?: Instruction): Value {
  return { id: module.valueCount++, holding, type, declared: type, constant: undefined, source };
}

export function constant(value: Constant, holding?: Holding): Value {
  const type = typeOfConstant(value);
  return {
    id: NO_ID,
    holding: holding ?? representationOf(type),
    type,
    declared: type,
    constant: value,
    source: undefined,
  };
}

export function word(value: number): Value {
  return constant(BigInt(value), "word");
}

/** Where a record keeps the value at a position, counted from 0. */
export function offsetOf(position: number): Value {
  return word(RECORD_VALUES + position * WORD);
}

/** The inverse of `offsetOf`. Nothing, unless the offset is a constant. */
export function positionOf(offset: Value | undefined): number | undefined {
  return typeof offset?.constant === "bigint" ? (Number(offset.constant) - RECORD_VALUES) / WORD : undefined;
}

export function emptyRecord(descriptor: Descriptor, type: Type): Value {
  return { id: NO_ID, holding: "pointer", type, declared: type, constant: { descriptor }, source: undefined };
}

export const NONE_VALUE = constant(null);
export const TRUE = constant(true);
export const FALSE = constant(false);

/** What nothing will ever look at: the result of code that is not reached, or a field of a tuple that is none. */
export const ABSENT: Value = { ...NONE_VALUE, type: NEVER, declared: NEVER };

/** Only for the details of a failure, which look at nothing but its kind. */
export function someValueOf(kinds: Kinds): Value {
  return { ...NONE_VALUE, type: ofKinds(kinds), declared: ofKinds(kinds) };
}

export function isConstant(value: Value): boolean {
  return value.id === NO_ID;
}

export function integerOf({ constant }: Value): bigint | undefined {
  return typeof constant === "bigint" ? constant : undefined;
}

export function sameDescriptor(a: Descriptor, b: Descriptor): boolean {
  return a === b || (a !== undefined && b !== undefined && "names" in a && "names" in b && shapeKey(a) === shapeKey(b));
}

export function isSame(a: Value, b: Value): boolean {
  if (a.id !== NO_ID || b.id !== NO_ID) return a.id === b.id;
  const [x, y] = [a.constant, b.constant];
  if (typeof x === "object" && typeof y === "object" && x && y) return sameDescriptor(x.descriptor, y.descriptor);
  return Object.is(x, y) && a.type.kinds === b.type.kinds;
}

/** The same value, where it is also known to have this type. If the type allows only one value, that constant. */
export function narrowed(value: Value, known: Type): Value {
  if (value.holding === "word") return value;
  const type = meet(value.type, known);
  if (value.id === NO_ID) return type.kinds === 0 ? ABSENT : value;
  if (type.kinds === NONE) return NONE_VALUE;
  const only = onlyInteger(type);
  if (only !== undefined) return constant(only);
  return type === value.type ? value : { ...value, type };
}

/** The value as it is known everywhere. */
export function asDeclared(value: Value): Value {
  return value.type === value.declared ? value : { ...value, type: value.declared };
}

/** How many kinds of value a holding can tell apart. */
const GENERALITY: Partial<Record<Holding, number>> = { number: 1, boxed: 2 };

export function isBoxing(from: Holding, to: Holding): boolean {
  return (GENERALITY[from] ?? 0) < (GENERALITY[to] ?? 0);
}

/** What a box was made from. Any other value stands for itself. */
export function beforeBoxing(value: Value): Value {
  const { source } = value;
  const original = source?.operation.kind === "convert" ? source.operands[0] : undefined;
  return original && isBoxing(original.holding, value.holding) ? narrowed(original, value.type) : value;
}

/** The value that this one was boxed or unboxed from, however often. */
export function originOf(value: Value): Value {
  const kind = value.source?.operation.kind;
  const original = kind === "convert" || kind === "guard" ? value.source?.operands[0] : undefined;
  return original ? originOf(original) : value;
}

/** How many elements an array started with, if a literal in this function made it. */
export function literalLength({ source }: Value): number | undefined {
  if (source?.operation.kind === "longArray") return source.operation.length;
  return source?.operation.kind === "newArray" ? source.operands.length : undefined;
}

/** Whether the collector must know of it. An integer too wide for a box is on the heap too. */
export function mayBeReference({ holding, type }: Pick<Value, "holding" | "type">): boolean {
  if (holding !== "pointer" && holding !== "number" && holding !== "boxed") return false;
  return (type.kinds & (REFERENCE | BIG)) !== 0 || !within(type.range, INLINE);
}

/** How a value of the type is loaded from the heap. Only an integer needs a second step. */
export function holdingInMemory(type: Type): Holding {
  const holding = representationOf(type);
  return holding === "int" ? "boxed" : holding;
}
