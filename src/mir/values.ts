// Making and asking about MIR values.
//
// A value's "holding" is its representation in a register, such as a bare integer or a box. A box is not an object: it
// is 64 bits that hold a real as it is, and any other value in the spare bits of a NaN.

import { RECORD_VALUES, WORD } from "../../runtime/heap/layout.js";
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
} from "../analysis/types/lattice.js";
import { INLINE, within } from "../analysis/types/ranges.js";
import { type Kinds, NONE } from "../ir/kinds.js";
import type { Constant } from "../ir/nodes.js";
import { shapeKey } from "../ir/shapes.js";
import type { Declaration, Descriptor, Instruction, MirModule, Value } from "./nodes.js";
import type { Holding } from "./operations.js";

const NO_ID = -1;

/** The type of a value held as a "word": an i32 that no program sees, such as a length or an offset. */
export const WORD_TYPE = ints({ min: -(2n ** 31n), max: 2n ** 32n - 1n });

export function declare(declared: Type, holding: Holding = representationOf(declared)): Declaration {
  return { declared, holding };
}

export function newValue(module: MirModule, { declared, holding }: Declaration, source?: Instruction): Value {
  return { id: module.valueCount++, holding, type: declared, declared, constant: undefined, source };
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

/**
 * The byte offset of a tuple's or closure's field, counted from 0. `WORD` is the heap's word of 8 bytes, not an i32.
 */
export function offsetOf(position: number): Value {
  return word(RECORD_VALUES + position * WORD);
}

/** The inverse of `offsetOf`, for an offset that is a constant. */
export function positionOf(offset: Value): number | undefined {
  return typeof offset.constant === "bigint" ? (Number(offset.constant) - RECORD_VALUES) / WORD : undefined;
}

/** A constant tuple or closure with no fields. Its descriptor is the tuple's element names, or the closure's code. */
export function emptyRecord(descriptor: Descriptor, type: Type): Value {
  return { id: NO_ID, holding: "pointer", type, declared: type, constant: { descriptor }, source: undefined };
}

export const NONE_VALUE = constant(null);
export const TRUE = constant(true);
export const FALSE = constant(false);

/**
 * An undefined value, for where nothing will ever look: the result of code that is not reached, or a field of `p` after
 * scalar replacement, on a path where `p` is `none` and not a tuple. It may be passed on, as by a jump, but the
 * verifier refuses any instruction that computes with it.
 */
export const NO_VALUE: Value = { ...NONE_VALUE, type: NEVER, declared: NEVER };

/** A constant that stands in for a value in an error whose message names only the value's kind. */
export function standInOfKind(kinds: Kinds): Value {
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
  if (value.id === NO_ID) return type.kinds === 0 ? NO_VALUE : value;
  if (type.kinds === NONE) return NONE_VALUE;
  const only = onlyInteger(type);
  if (only !== undefined) return constant(only);
  return type === value.type ? value : { ...value, type };
}

/** The value with only what its definition says of it, and none of what tests have shown since. */
export function asDeclared(value: Value): Value {
  return value.type === value.declared ? value : { ...value, type: value.declared };
}

/** Ranks the holdings by how many kinds of value they can tell apart. All the others hold one kind. */
const GENERALITY: Partial<Record<Holding, number>> = { number: 1, boxed: 2 };

export function isBoxing(from: Holding, to: Holding): boolean {
  return (GENERALITY[from] ?? 0) < (GENERALITY[to] ?? 0);
}

/** What a box was made from. Any other value stands for itself. */
export function beforeBoxing(value: Value): Value {
  return value.source?.kind === "box" ? narrowed(value.source.operands[0], value.type) : value;
}

/** The value that this one was boxed or unboxed from, however often. */
export function originOf(value: Value): Value {
  const { source } = value;
  const isConverted = source?.kind === "box" || source?.kind === "unbox" || source?.kind === "guard";
  return isConverted ? originOf(source.operands[0]) : value;
}

/** How many elements an array started with, if a literal in this function made it. */
export function literalLength({ source }: Value): number | undefined {
  if (source?.kind === "longArray") return source.operation.length;
  return source?.kind === "newArray" ? source.operands.length : undefined;
}

/**
 * Whether a value may point to the heap, so that the collector must know of it. The box of an integer does, if the
 * integer is outside the 50 bits that fit in the box itself.
 */
export function mayBeReference({ holding, type }: Pick<Value, "holding" | "type">): boolean {
  if (holding !== "pointer" && holding !== "number" && holding !== "boxed") return false;
  return (type.kinds & (REFERENCE | BIG)) !== 0 || !within(type.range, INLINE);
}

/**
 * Declares the result of a load from the heap, where all values are boxed. The load itself can unbox a real, a boolean
 * or a pointer. An integer is loaded as a box, as it may be on the heap, and unboxing it takes a test.
 */
export function inMemory(type: Type): Declaration {
  const holding = representationOf(type);
  return declare(type, holding === "int" ? "boxed" : holding);
}
