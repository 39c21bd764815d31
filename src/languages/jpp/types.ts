// JPP's types. Two are the same if their texts are.

interface Measured {
  readonly text: string;
  /** How many types it is made of, and how deeply they nest. */
  readonly size: number;
  readonly depth: number;
}

export interface FunctionType extends Measured {
  readonly kind: "function";
  /** A single tuple parameter is listed as its components. */
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export type Type =
  /** "invalid" is the type of an expression with an error, and fits anything. */
  | (Measured & { readonly kind: "int" | "bool" | "string" | "invalid" })
  | (Measured & { readonly kind: "tuple"; readonly items: readonly Type[] })
  | FunctionType;

/** A few aliases can double a type many times over, and printing or comparing a value takes code for each part. */
export const MAX_TYPE_SIZE = 900;

export function simple(kind: "int" | "bool" | "string" | "invalid"): Type {
  return { kind, text: kind, size: 1, depth: 1 };
}

export const INT_TYPE = simple("int");
export const BOOL_TYPE = simple("bool");
export const INVALID = simple("invalid");

function measured(text: string, parts: readonly Type[]): Measured {
  return {
    text,
    size: parts.reduce((sum, { size }) => sum + size, 1),
    depth: parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) + 1,
  };
}

/** The type of a tuple of these. There are no tuples of one: `(int)` is `int`. */
export function tupleOf(items: readonly Type[]): Type {
  if (items.includes(INVALID)) return INVALID;
  const [only = INVALID] = items;
  return items.length < 2
    ? only
    : { kind: "tuple", items, ...measured(`(${items.map(({ text }) => text).join(", ")})`, items) };
}

export function componentsOf(type: Type): readonly Type[] {
  return type.kind === "tuple" ? type.items : [type];
}

export function functionOf(declared: readonly Type[], result: Type): FunctionType {
  const parameters = declared.length === 1 ? declared.flatMap(componentsOf) : declared;
  const listed = parameters.map(({ kind, text }) => (kind === "function" ? `(${text})` : text)).join(", ");
  const text = `${parameters.length === 1 ? listed : `(${listed})`} -> ${result.text}`;
  return { kind: "function", parameters, result, ...measured(text, [...parameters, result]) };
}

export function fits(given: Type, wanted: Type): boolean {
  return given.text === wanted.text;
}

/** Whether a value of this type can carry an unevaluated argument out of a call. */
export function holdsFunction(type: Type): boolean {
  return type.kind === "function" || (type.kind === "tuple" && type.items.some(holdsFunction));
}
