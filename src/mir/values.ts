// Making and asking about MIR values.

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

/** The type of every word. */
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

/** Where a record keeps the value at a position, counted from 0. */
export function offsetOf(position: number): Value {
  return word(RECORD_VALUES + position * WORD);
}

/** The inverse of `offsetOf`, for an offset that is a constant. */
export function positionOf(offset: Value): number | undefined {
  return typeof offset.constant === "bigint" ? (Number(offset.constant) - RECORD_VALUES) / WORD : undefined;
}

export function emptyRecord(descriptor: Descriptor, type: Type): Value {
  return { id: NO_ID, holding: "pointer", type, declared: type, constant: { descriptor }, source: undefined };
}

export const NONE_VALUE = constant(null);
export const TRUE = constant(true);
export const FALSE = constant(false);

/**
 * Stands where nothing will ever look: for the result of code that is not reached, or for a field of a tuple that
 * is none. Only a jump may pass it on. The verifier refuses it as any other operand.
 */
export const NO_VALUE: Value = { ...NONE_VALUE, type: NEVER, declared: NEVER };

/** A stand-in for the details of a failure, whose message names only the kind of the value. */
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

/** Whether the collector must know of a value. An integer that is too wide for a box is on the heap too. */
export function mayBeReference({ holding, type }: Pick<Value, "holding" | "type">): boolean {
  if (holding !== "pointer" && holding !== "number" && holding !== "boxed") return false;
  return (type.kinds & (REFERENCE | BIG)) !== 0 || !within(type.range, INLINE);
}

/** How a value of the type is loaded from the heap. Only an integer needs a second step to unbox it. */
export function inMemory(type: Type): Declaration {
  const holding = representationOf(type);
  return declare(type, holding === "int" ? "boxed" : holding);
}
