// Boxing, unboxing and testing values. Each emits only what the value's type leaves in doubt.

import {
  TAG_ARRAY,
  TAG_BIG,
  TAG_BOOL,
  TAG_FUNC,
  TAG_NONE,
  TAG_STRING,
  TAG_TUPLE,
  TAG_WIDE,
} from "../../../runtime/heap/layout.js";
import { INLINE, within } from "../../analysis/ranges.js";
import {
  BIG,
  isNever,
  onlyInteger,
  REAL_TYPE,
  type Representation,
  representationOf,
  restrict,
  type Type,
  typeOfConstant,
  withBig,
} from "../../analysis/types.js";
import { ARRAY, BOOL, FUNC, INT, type Kinds, NONE, REAL, STRING, TUPLE } from "../../ir/kinds.js";
import type { Constant, Node, Site, Step } from "../../ir/nodes.js";
import type { Expression } from "../assembler.js";
import { BOXED_FALSE, box, INT_BIAS } from "../boxes.js";
import type { Context, Outcome, Value } from "./context.js";

/** Every kind with its lowest tag, in the order of their boxed values. Reals lie below all tags. */
const TAGS: readonly (readonly [Kinds, number])[] = [
  [REAL, 0],
  [NONE, TAG_NONE],
  [BOOL, TAG_BOOL],
  [FUNC, TAG_FUNC],
  [TUPLE, TAG_TUPLE],
  [ARRAY, TAG_ARRAY],
  [STRING, TAG_STRING],
  [BIG, TAG_BIG],
  [INT, TAG_WIDE],
];

export function constant({ asm, unit }: Context, value: Constant): Value {
  const type = typeOfConstant(value);
  const held = representationOf(type);
  const read = (): Expression => {
    if (typeof value === "number") return asm.f64.const(value);
    if (typeof value === "boolean") return asm.int32(Number(value));
    return asm.int64(held === "int" && typeof value === "bigint" ? value : unit.constants.boxed(value));
  };
  return { held, type, read, constant: value };
}

export function none(context: Context): Value {
  return constant(context, null);
}

export function staticObject({ asm }: Context, type: Type, tag: number, address: number): Value {
  return { held: "boxed", type, read: () => asm.int64(box(tag, address)) };
}

export function addressOf({ asm }: Context, value: Value): Expression {
  return asm.low(value.read());
}

export function boxed(context: Context, value: Value): Value {
  const { asm, body } = context;
  const derived = (read: () => Expression): Value => ({ ...value, held: "boxed", read });
  const known = value.constant;
  if (value.held === "boxed") return value;
  if (known !== undefined) return derived(() => asm.int64(context.unit.constants.boxed(known)));
  if (value.held === "real") return derived(() => asm.i64.reinterpret(value.read()));
  if (value.held === "bool") return derived(() => asm.tagged(TAG_BOOL, value.read()));
  if (within(value.type.range, INLINE)) return derived(() => asm.addBias(value.read()));
  const local = context.localFor(value.type, "boxed");
  body.put(local, asm.addBias(value.read()));
  body.when(asm.isNotInlineInt(body.peek(local)), () => {
    body.rareSafepoint(() => body.put(local, context.marked(asm.runtime("boxInt", value.read()))));
  });
  body.define(local);
  return context.valueIn(local, value.type, "boxed");
}

/** Unboxes an integer. If given, `refuse` runs when the value is no integer, off the path of inline integers. */
function unboxInt(context: Context, value: Value, type: Type, refuse?: () => void): Value {
  const { asm, body } = context;
  const result = context.compute(type, asm.removeBias(value.read()), "int");
  const { local } = result;
  if (local === undefined || (refuse === undefined && within(type.range, INLINE))) return result;
  body.when(asm.isNotInlineInt(value.read()), () => {
    if (within(type.range, INLINE)) return refuse?.();
    if (refuse) body.when(asm.not(asm.hasTag(value.read(), TAG_WIDE)), refuse);
    return body.put(local, asm.runtime("unboxWide", value.read()));
  });
  return result;
}

/** The same value, now known to be of a narrower type. */
export function assume(context: Context, value: Value, type: Type): Value {
  const { asm } = context;
  const only = onlyInteger(type);
  if (only !== undefined) return constant(context, only);
  if (type.kinds === NONE) return none(context);
  const held = representationOf(type);
  if (value.held !== "boxed") return held === value.held ? { ...value, type } : value;
  if (held === "boxed") return { ...value, type };
  if (held === "int") return unboxInt(context, value, type);
  return context.compute(type, held === "real" ? asm.f64.reinterpret(value.read()) : asm.low(value.read()));
}

/** Narrows an outcome to what inference found of the node or step that gave it. */
export function asInferred(context: Context, source: Node | Step, outcome: Outcome): Outcome {
  if (outcome === undefined || !context.unit.facts.inferred) return outcome;
  const type = context.typeOf(source);
  return type.kinds & outcome.type.kinds ? assume(context, outcome, type) : context.body.unreachable();
}

export function assumeKinds(context: Context, value: Value, kinds: Kinds): Value {
  return assume(context, value, restrict(value.type, kinds));
}

/** The value as a place of this representation holds it. A value that cannot be held so never gets here. */
export function heldAs(context: Context, value: Value, held: Representation): Outcome {
  if (held === "boxed") return boxed(context, value);
  const type = restrict(value.type, { int: INT, real: REAL, bool: BOOL }[held]);
  return isNever(type) ? context.body.unreachable() : assume(context, value, type);
}

/** Whether a value has one of these kinds. Of the kinds that it can have, those often lie to one side of a tag. */
export function hasKind({ asm }: Context, value: Value, kinds: Kinds): Expression {
  const possible = TAGS.filter(([kind]) => value.type.kinds & kind).map(([kind, tag]) => ({
    tag,
    passes: (kinds & kind) !== 0,
  }));
  const lowestPasses = possible[0]?.passes ?? false;
  const edges = possible.filter(({ passes }, index) => index > 0 && passes !== possible[index - 1]?.passes);
  const [first, second, third] = edges;
  if (first === undefined) return asm.int32(Number(lowestPasses));
  const isOneTag =
    second !== undefined && third === undefined && possible.indexOf(second) === possible.indexOf(first) + 1;
  // The answer flips at each edge that the value is above.
  const differs = isOneTag
    ? asm.hasTag(value.read(), first.tag)
    : edges.map(({ tag }) => asm.i64.ge_u(value.read(), asm.int64(box(tag)))).reduce((a, b) => asm.i32.xor(a, b));
  return lowestPasses ? asm.not(differs) : differs;
}

/** The value, once `refuse` has dealt with every kind but these. */
export function requireKinds(context: Context, value: Value, kinds: Kinds, refuse: () => void): Outcome {
  const type = restrict(value.type, kinds);
  if (isNever(type)) return void refuse();
  if (type === value.type) return assume(context, value, type);
  if (type.kinds === INT) return unboxInt(context, value, type, refuse);
  context.body.when(context.asm.not(hasKind(context, value, kinds)), refuse);
  return assume(context, value, type);
}

/** A boxed value of the same kind, for an error that only names the kind. Nothing is allocated. */
export function sampleOf({ asm }: Context, value: Value): Expression {
  return value.held === "boxed" ? value.read() : asm.int64({ int: INT_BIAS, real: 0n, bool: BOXED_FALSE }[value.held]);
}

export function requireOperand(context: Context, value: Value, kinds: Kinds, site: Site, position: number): Outcome {
  const refuse = (): void =>
    context.fail(site, "operand", "failOperand", sampleOf(context, value), context.asm.int32(position));
  return requireKinds(context, value, withBig(kinds), refuse);
}

/** Where several paths bring their results together. */
export class Meeting {
  private readonly local;
  private isReached = false;

  constructor(
    private readonly context: Context,
    private readonly type: Type,
  ) {
    this.local = context.localFor(type);
  }

  /** Must be the last thing that a path does. */
  bring(outcome: Outcome): void {
    if (outcome === undefined) return;
    const { context, type } = this;
    const value =
      type.kinds & outcome.type.kinds ? heldAs(context, outcome, representationOf(type)) : context.body.unreachable();
    if (value === undefined) return;
    context.body.put(this.local, value.read());
    this.isReached = true;
  }

  result(): Outcome {
    if (!this.isReached) return this.context.body.unreachable();
    this.context.body.define(this.local);
    return this.context.valueIn(this.local, this.type);
  }
}

export interface Case {
  readonly applies: () => Expression;
  readonly emit: () => Outcome;
}

/** Runs the first case that applies, else `otherwise`. Without that, the last case needs no test. */
export function choose(
  context: Context,
  type: Type,
  possible: readonly (Case | false)[],
  otherwise?: () => Outcome,
): Outcome {
  const cases = possible.filter((candidate) => candidate !== false);
  const paths = [...cases.map(({ emit }) => emit), ...(otherwise ? [otherwise] : [])];
  if (paths.length <= 1) return paths[0] ? paths[0]() : context.body.unreachable();
  const meeting = new Meeting(context, type);
  const take = (index: number): void => {
    const path = (): void => meeting.bring(paths[index]?.());
    const test = index < paths.length - 1 ? cases[index]?.applies() : undefined;
    if (test === undefined) path();
    else context.body.when(test, path, () => take(index + 1));
  };
  take(0);
  return meeting.result();
}

/** Runs the handler for the kind that a value turns out to have. One of them must fit. */
export function byKind(
  context: Context,
  value: Value,
  type: Type,
  handlers: readonly (readonly [Kinds, (value: Value) => Outcome])[],
): Outcome {
  const cases = handlers.map(
    ([kinds, handle]) =>
      (value.type.kinds & kinds) !== 0 && {
        applies: () => hasKind(context, value, kinds),
        emit: () => handle(assumeKinds(context, value, kinds)),
      },
  );
  return choose(context, type, cases);
}

/** Rounds to the precision of the program's reals. */
export function rounded(context: Context, real: Expression): Value {
  const { asm, unit } = context;
  return context.real(unit.program.reals === "single" ? asm.f64.promote(asm.module.f32.demote(real)) : real);
}

export function toReal(context: Context, number: Value): Outcome {
  const { asm } = context;
  return byKind(context, number, REAL_TYPE, [
    [REAL, (real) => real],
    [INT, (integer) => rounded(context, asm.f64.convert_s.i64(integer.read()))],
    [BIG, (big) => context.real(asm.runtime("bigToReal", big.read()))],
  ]);
}
