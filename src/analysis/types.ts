// What inference knows about a value: its possible kinds, the range of its integers, and where its
// arrays, tuples and functions can have been made.

import { ANY, ARRAY, BOOL, FUNC, INT, type Kinds, NONE, REAL, STRING, TUPLE } from "../ir/kinds.js";
import type { Constant, Conventions, FunctionDefinition, Shape, Variable } from "../ir/nodes.js";
import type { Instance } from "./instances.js";
import { EMPTY, hull, INT32, INT64, isEmpty, type Range, within } from "./ranges.js";

/** An integer beyond 64 bits. The IR counts it as an INT; in a Type, INT means the others. */
export const BIG = ANY + 1;
export const INTEGER = INT | BIG;

export interface Type {
  readonly kinds: Kinds;
  readonly range: Range;
  /** In order of id. */
  readonly origins: readonly Origin[];
  /** If set, the value may also come from anywhere else. */
  readonly opaque: boolean;
}

/** A place that holds values. Its type only grows, and each growth sends its readers back to be analysed. */
export class Slot {
  type: Type = NEVER;
  growths = 0;
  readonly readers = new Set<Instance>();
}

/** Stands for all the arrays that one piece of code makes. */
export interface ArrayOrigin {
  readonly id: number;
  readonly kind: typeof ARRAY;
  readonly elements: Slot;
}

export interface TupleOrigin {
  readonly id: number;
  readonly kind: typeof TUPLE;
  /** Unknown for tuples that keep growing by `+`. Those have one slot for all their elements. */
  readonly shape: Shape | undefined;
  readonly elements: readonly Slot[];
  /** A literal's tuples point at the one static copy of their shape; `+` makes a shape on the heap. */
  readonly isLiteral: boolean;
}

export interface FunctionOrigin {
  readonly id: number;
  readonly kind: typeof FUNC;
  readonly definition: FunctionDefinition;
  readonly copies: ReadonlyMap<Variable, Slot>;
}

export type Origin = ArrayOrigin | TupleOrigin | FunctionOrigin;

export function ofKinds(kinds: Kinds, range: Range = INT64): Type {
  const hasInts = kinds & INT && !isEmpty(range);
  return { kinds: hasInts ? kinds : kinds & ~INT, range: hasInts ? range : EMPTY, origins: [], opaque: false };
}

/** The type of what never gives a value: it fails, jumps or runs for ever. */
export const NEVER = ofKinds(0);
export const NONE_TYPE = ofKinds(NONE);
export const BOOL_TYPE = ofKinds(BOOL);
export const REAL_TYPE = ofKinds(REAL);
export const STRING_TYPE = ofKinds(STRING);

export function ints(range: Range): Type {
  return ofKinds(INT, range);
}

export function from(origin: Origin): Type {
  return { kinds: origin.kind, range: EMPTY, origins: [origin], opaque: false };
}

export function anyInteger({ integers }: Conventions): Type {
  return ofKinds(integers === "unbounded" ? INTEGER : INT, integers === "wrapping" ? INT32 : INT64);
}

export function unknown(conventions: Conventions): Type {
  const integer = anyInteger(conventions);
  return { ...integer, kinds: ANY | integer.kinds, opaque: true };
}

export function typeOfConstant(value: Constant): Type {
  if (typeof value === "bigint") {
    const range = { min: value, max: value };
    return within(range, INT64) ? ints(range) : ofKinds(BIG);
  }
  if (typeof value === "number") return REAL_TYPE;
  if (typeof value === "string") return STRING_TYPE;
  return value === null ? NONE_TYPE : BOOL_TYPE;
}

export function isNever(type: Type): boolean {
  return type.kinds === 0;
}

/** A set of the IR's kinds as a set of a Type's. */
export function withBig(kinds: Kinds): Kinds {
  return kinds & INT ? kinds | BIG : kinds;
}

/** The one integer that the type allows, if that is all it allows. */
export function onlyInteger(type: Type): bigint | undefined {
  return type.kinds === INT && type.range.min === type.range.max ? type.range.min : undefined;
}

function originsOf<Kind extends Origin>(type: Type, kind: Kind["kind"]): Kind[] {
  return type.origins.filter((origin): origin is Kind => origin.kind === kind);
}

export const arraysOf = (type: Type): ArrayOrigin[] => originsOf(type, ARRAY);
export const tuplesOf = (type: Type): TupleOrigin[] => originsOf(type, TUPLE);
export const functionsOf = (type: Type): FunctionOrigin[] => originsOf(type, FUNC);

function unite(a: readonly Origin[], b: readonly Origin[]): readonly Origin[] {
  if (a === b || b.length === 0) return a;
  const all = new Set([...a, ...b]);
  return all.size === a.length ? a : [...all].sort((x, y) => x.id - y.id);
}

/** The least type that holds both. It is `a` itself if `b` adds nothing, so `!==` detects growth. */
export function join(a: Type, b: Type): Type {
  if (a === b) return a;
  const kinds = a.kinds | b.kinds;
  const range = hull(a.range, b.range);
  const origins = unite(a.origins, b.origins);
  const opaque = a.opaque || b.opaque;
  const same = kinds === a.kinds && range === a.range && origins === a.origins && opaque === a.opaque;
  return same ? a : { kinds, range, origins, opaque };
}

/** Unlike repeated `join`, this is linear in the number of origins. */
export function joinAll(types: readonly Type[]): Type {
  if (types.length <= 2) return types.reduce(join, NEVER);
  const plain = types.reduce((all, type) => join(all, { ...type, origins: all.origins }), NEVER);
  return {
    ...plain,
    origins: unite(
      [],
      types.flatMap((type) => type.origins),
    ),
  };
}

export function restrict(type: Type, kinds: Kinds): Type {
  if ((type.kinds & ~kinds) === 0) return type;
  const origins = type.origins.filter((origin) => origin.kind & kinds);
  return { ...ofKinds(type.kinds & kinds, type.range), origins, opaque: type.opaque };
}

export function withRange(type: Type, range: Range): Type {
  return { ...type, kinds: isEmpty(range) ? type.kinds & ~INT : type.kinds, range: isEmpty(range) ? EMPTY : range };
}

export function keepTuples(type: Type, keep: (origin: TupleOrigin) => boolean): Type {
  const origins = type.origins.filter((origin) => !("shape" in origin) || keep(origin));
  const hasTuples = type.opaque || origins.some((origin) => origin.kind === TUPLE);
  return { ...type, kinds: hasTuples ? type.kinds : type.kinds & ~TUPLE, origins };
}

/** The values of a type that pass an `is` test, and those that do not. */
export function split(type: Type, kinds: Kinds, brand: number | undefined): [Type, Type] {
  if (brand === undefined) return [restrict(type, withBig(kinds)), restrict(type, ~withBig(kinds))];
  return [
    keepTuples(restrict(type, TUPLE), ({ shape }) => shape === undefined || shape.typeCode === brand),
    keepTuples(type, ({ shape }) => shape?.typeCode !== brand),
  ];
}

/** How compiled code holds a value: as a bare i64, f64 or i32 if it has one of those kinds, else boxed. */
export type Representation = "int" | "real" | "bool" | "boxed";

export function representationOf({ kinds }: Type): Representation {
  return kinds === INT ? "int" : kinds === REAL ? "real" : kinds === BOOL ? "bool" : "boxed";
}
