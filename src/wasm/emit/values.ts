// Boxing, unboxing and tests of kinds. Each emits only what the value's type leaves in doubt.
//
// A "box" is 64 bits that can hold any value: a real as it is, or a tag and a payload in the spare bits of a NaN. An
// integer that fits there is "inline". A value's "holding" is its representation, such as a bare integer or a box.

import { TAG_BOOL, TAG_WIDE } from "../../../runtime/heap/layout.js";
import { INLINE, within } from "../../analysis/types/ranges.js";
import { INT, type Kinds, NONE, REAL, TUPLE } from "../../ir/kinds.js";
import type { Failure, InstructionOf, Value } from "../../mir/nodes.js";
import type { Holding } from "../../mir/operations.js";
import { isConstant, NONE_VALUE, originOf } from "../../mir/values.js";
import { nth } from "../../support/lists.js";
import type { Expression } from "../assembler.js";
import { BOXED_NONE, box, INT_BIAS } from "../boxes.js";
import type { Emitter } from "./emitter.js";
import { TAGS, tagOf } from "./tags.js";

/** As a pointer, the value `none` is 0, or 1 if it was read from an array's empty slot. */
const HIGHEST_NONE = 1;

/** A value's box. An integer must be known to fit in one. */
export function bitsOf(emitter: Emitter, value: Value): Expression {
  const { asm } = emitter;
  const read = (): Expression => emitter.read(value);
  switch (value.holding) {
    case "int":
      return asm.boxInlineInt(read());
    case "real":
    case "number":
      return asm.i64.reinterpret(read());
    case "bool":
      return asm.tagged(TAG_BOOL, read());
    case "pointer":
      if (value.constant !== undefined) return emitter.read({ ...value, holding: "boxed" });
      if (!(value.type.kinds & NONE)) return asm.tagged(tagOf(value.type), read());
      emitter.hold(value);
      return asm.select(
        asm.i32.gt_u(read(), asm.int32(HIGHEST_NONE)),
        asm.tagged(tagOf(value.type), read()),
        asm.int64(BOXED_NONE),
      );
    default:
      return read();
  }
}

/** What a box holds. An integer must be known to be inline. */
export function fromBits({ asm }: Emitter, bits: Expression, holding: Holding): Expression {
  if (holding === "boxed") return bits;
  if (holding === "int") return asm.unboxInlineInt(bits);
  return holding === "real" || holding === "number" ? asm.f64.reinterpret(bits) : asm.low(bits);
}

/** Whether a conversion must allow for a "wide" integer: one too large for a box, which is kept on the heap. */
export function involvesHeapInteger(from: Value, to: Value): boolean {
  return (from.holding === "int" || to.holding === "int") && !within(from.type.range, INLINE);
}

export function converted(emitter: Emitter, value: Value, holding: Holding): Expression {
  const isFloat = (held: Holding): boolean => held === "real" || held === "number";
  if (value.holding === holding || (isFloat(value.holding) && isFloat(holding))) return emitter.read(value);
  return fromBits(emitter, bitsOf(emitter, value), holding);
}

/** If given, `refuse` runs when the value is no integer, off the path of inline integers. */
function unboxInt(emitter: Emitter, value: Value, refuse?: () => void): void {
  const { asm } = emitter;
  const bits = (): Expression => bitsOf(emitter, value);
  emitter.define(asm.unboxInlineInt(bits()));
  emitter.if(asm.isNotInlineInt(bits()), () => {
    if (within(value.type.range, INLINE)) return refuse?.();
    if (refuse) emitter.if(asm.not(asm.hasTag(bits(), TAG_WIDE)), refuse);
    return emitter.define(emitter.runtime("unboxWide", bits()));
  });
}

export function emitWideUnbox(emitter: Emitter, { operands: [value] }: InstructionOf<"unbox">): void {
  unboxInt(emitter, value);
}

export function emitWideBox(emitter: Emitter, { operands: [value], results: [result] }: InstructionOf<"box">): void {
  const { asm } = emitter;
  const bits = result.holding === "boxed" ? emitter.homeOf(result) : emitter.temporary("i64");
  emitter.set(bits, asm.boxInlineInt(emitter.read(value)));
  emitter.if(asm.isNotInlineInt(emitter.get(bits)), () =>
    emitter.set(bits, emitter.runtime("boxInt", emitter.read(value))),
  );
  if (result.holding !== "boxed") emitter.define(fromBits(emitter, emitter.get(bits), result.holding));
}

/**
 * Whether a value has one of these kinds. Boxes are ordered by tag, so if all the possible kinds that pass lie on one
 * side of those that do not, as is common, one unsigned comparison is enough.
 */
export function hasKind(emitter: Emitter, value: Value, kinds: Kinds): Expression {
  const { asm } = emitter;
  if (value.holding === "pointer")
    return asm.i32[kinds & NONE ? "le_u" : "gt_u"](emitter.read(value), asm.int32(HIGHEST_NONE));
  const possible = TAGS.filter(([kind]) => value.type.kinds & kind).map(([kind, tag]) => ({
    tag,
    passes: (kinds & kind) !== 0,
  }));
  const lowestPasses = possible[0]?.passes ?? false;
  const edges = possible.filter(({ passes }, index) => index > 0 && passes !== possible[index - 1]?.passes);
  const [first, second, third] = edges;
  if (first === undefined) return asm.int32(Number(lowestPasses));
  if (second === undefined)
    return asm.i64[lowestPasses ? "lt_u" : "ge_u"](bitsOf(emitter, value), asm.int64(box(first.tag)));
  const isOneTag = third === undefined && possible.indexOf(second) === possible.indexOf(first) + 1;
  if (!isOneTag) emitter.hold(value);
  // The answer flips at each edge that the value is above.
  const differs = isOneTag
    ? asm.hasTag(bitsOf(emitter, value), first.tag)
    : edges
        .map(({ tag }) => asm.i64.ge_u(bitsOf(emitter, value), asm.int64(box(tag))))
        .reduce((a, b) => asm.i32.xor(a, b));
  return lowestPasses ? asm.not(differs) : differs;
}

/** A box of the same type, for an error that only names the type. Nothing is allocated. */
function sampleOf(emitter: Emitter, value: Value): Expression {
  const { kinds } = value.type;
  if (kinds === TUPLE || (kinds & (kinds - 1)) !== 0) return bitsOf(emitter, value);
  return emitter.asm.int64(kinds === INT ? INT_BIAS : box(tagOf(value.type)));
}

/**
 * Raises a run-time error. `details` are the values that its message mentions, which ir/faults.ts lists for each fault.
 */
export function emitFailure(emitter: Emitter, { fault, position = 0 }: Failure, details: readonly Value[]): void {
  const { asm } = emitter;
  const sample = (index: number): Expression => sampleOf(emitter, nth(details, index));
  const count = (index: number): Expression => asm.i64.extend_u(emitter.read(nth(details, index)));
  if (fault === "operand") emitter.fail(fault, "failOperand", sample(0), asm.int32(position));
  else if (fault === "operands") emitter.fail(fault, "failOperands", sample(0), sample(1));
  else if (fault === "key") emitter.fail(fault, "failWith", emitter.read(nth(details, 0)), asm.int64(0));
  else if (fault === "arity") emitter.fail(fault, "failWith", count(0), count(1));
  else emitter.fail(fault);
}

export function emitGuard(
  emitter: Emitter,
  { operation: guard, operands: [value, ...details], results: [result] }: InstructionOf<"guard">,
): void {
  const { asm } = emitter;
  // If only none can fail the guard, the error is given the constant none, so the value need not be boxed for it.
  const refused = (detail: Value): Value =>
    originOf(detail).id === originOf(value).id && !isConstant(detail) && (value.type.kinds & ~guard.kinds) === NONE
      ? NONE_VALUE
      : detail;
  const refuse = (): void => emitFailure(emitter, guard, details.map(refused));
  if (result.holding === "int") {
    unboxInt(emitter, value, refuse);
    return;
  }
  const test = (): void => emitter.if(hasKind(emitter, value, ~guard.kinds), refuse);
  if (value.holding === "number" && guard.kinds & REAL) {
    // What is not a NaN is a real, and this test needs no move to an integer register.
    emitter.if(
      asm.isNaN(() => emitter.read(value)),
      () => {
        emitter.unlikely();
        test();
      },
    );
  } else {
    test();
  }
  emitter.define(converted(emitter, value, result.holding));
}
