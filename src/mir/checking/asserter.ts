// Builds the MIR that tests one fact while the program runs. A false fact ends the program with a run-time error.

import {
  BOOL_TYPE,
  CHARACTERS,
  functionsOf,
  ofKinds,
  REFERENCE,
  restrict,
  type Type,
  tuplesOf,
  unknown,
} from "../../analysis/types/lattice.js";
import { INT64, within } from "../../analysis/types/ranges.js";
import { boundaryOf, hasBoundary } from "../../ir/boundary.js";
import { FUNC, INT, NONE, STRING, TUPLE } from "../../ir/kinds.js";
import type { Comparison } from "../../ir/operations.js";
import { type Header, LENGTHS } from "../arrays.js";
import type { Builder } from "../builder.js";
import type { Descriptor, Value } from "../nodes.js";
import { typeText } from "../print.js";
import { constant, FALSE, isConstant, word } from "../values.js";

/** How the message of a failed assertion starts. */
export const FALSE_FACT = "the compiler assumed";

/**
 * A descriptor is what a tuple or a closure points to: its list of element names, or its code. A test for more
 * descriptors than this would take too much code.
 */
const MOST_DESCRIPTORS = 8;

export interface Claim {
  /** Completes "the compiler assumed that …". */
  readonly fact: string;
  readonly pass: string;
}

/**
 * Whether a type is that of an object that no program sees: the cell of a captured variable, or the list of keys that a
 * loop over an array visits. Lowering types those as tuples with no allocation site, but their tag may not be a
 * tuple's, so their kind cannot be tested.
 */
function isInternal({ kinds, sites, opaque }: Type): boolean {
  return (kinds & TUPLE) !== 0 && sites.length === 0 && !opaque;
}

export class Asserter {
  readonly anything: Type;
  /** If set, a closure may wrap a JavaScript function, and so come from no function literal of the program. */
  private readonly mayMeetJavaScript: boolean;

  constructor(private readonly builder: Builder) {
    const { program } = builder.module;
    this.anything = unknown(program);
    this.mayMeetJavaScript = hasBoundary(boundaryOf(program));
  }

  /** Adds code that reports the claim as false if the condition holds. */
  assertNot(condition: Value, { fact, pass }: Claim): void {
    const { builder } = this;
    const { place } = builder;
    const text = `${FALSE_FACT} that ${fact}, which is false (pass: ${pass})`;
    builder.place = { ...place, site: { ...place.site, messages: { raised: [{ text }] } } };
    builder.failIf(condition, { fault: "raised" });
    builder.place = place;
  }

  assert(condition: Value, claim: Claim): void {
    this.assertNot(isConstant(condition) ? constant(!condition.constant) : this.not(condition), claim);
  }

  assertThat(left: Value, comparison: Comparison, right: Value, claim: Claim): void {
    this.assert(this.builder.compare(left, comparison, right), claim);
  }

  private not(condition: Value): Value {
    return this.builder.value({ kind: "not" }, [condition], BOOL_TYPE);
  }

  /** The value with only the type that its representation guarantees, so that tests of it are not folded away. */
  private doubted(value: Value): Value {
    const { holding, type } = value;
    if (isConstant(value) || holding === "real" || holding === "bool" || holding === "word") return value;
    const kinds = holding === "int" ? INT : holding === "pointer" ? type.kinds | NONE : this.anything.kinds;
    return { ...value, type: { ...ofKinds(kinds), opaque: true }, source: undefined };
  }

  /** Runs `fill` on the unboxed value, if it turns out to be of this kind. */
  whenKind(value: Value, kind: number, fill: (unboxed: Value) => void): void {
    const { builder } = this;
    const doubted = this.doubted(value);
    builder.if(
      builder.is(doubted, kind),
      () => void fill(builder.unbox(builder.narrow(doubted, restrict(doubted.type, kind)))),
    );
  }

  /**
   * The descriptors that a type's tuples or closures can point to: their shapes, or their code. It is undefined if they
   * are too many, or if one has no fixed address to compare with, like the shape of a tuple that `+` made.
   */
  private descriptorsIn(type: Type, kind: typeof TUPLE | typeof FUNC): Descriptor[] | undefined {
    const all: Descriptor[] =
      kind === FUNC
        ? functionsOf(type).map(({ definition }) => (this.mayMeetJavaScript ? undefined : definition))
        : tuplesOf(type).map(({ shape, isLiteral }) => (isLiteral ? shape : undefined));
    const distinct = [...new Set(all)];
    const areKnown = !type.opaque && distinct.length > 0 && !distinct.includes(undefined);
    return areKnown && distinct.length <= MOST_DESCRIPTORS ? distinct : undefined;
  }

  hasType(value: Value, type: Type, pass: string): void {
    const { builder } = this;
    if (isConstant(value) || value.holding === "word" || isInternal(type)) return;
    const claim = { fact: `a value is ${typeText(type)}`, pass };
    this.assert(builder.is(this.doubted(value), type.kinds), claim);
    if (type.kinds & INT && !within(INT64, type.range)) {
      this.whenKind(value, INT, (integer) => {
        this.assertThat(integer, "greaterOrEqual", constant(type.range.min), claim);
        this.assertThat(integer, "lessOrEqual", constant(type.range.max), claim);
      });
    }
    if (type.strings === CHARACTERS) {
      this.whenKind(value, STRING, (string) => {
        const length = builder.value({ kind: "stringLength" }, [string], LENGTHS);
        this.assertThat(length, "lessOrEqual", constant(1n), { fact: "a string has at most one character", pass });
      });
    }
    for (const kind of [TUPLE, FUNC] as const) {
      const descriptors = type.kinds & kind ? this.descriptorsIn(type, kind) : undefined;
      if (descriptors === undefined) continue;
      this.whenKind(value, kind, (record) => {
        const tests = descriptors.map((descriptor) =>
          builder.value({ kind: "hasDescriptor", descriptor }, [record], BOOL_TYPE),
        );
        const fact = `a ${kind === FUNC ? "function" : "tuple"} comes from one of the literals that inference found`;
        this.assert(
          tests.reduce((a, b) => builder.logic(a, "or", b)),
          { fact, pass },
        );
      });
    }
  }

  /**
   * Whether two values are identical. Comparing the bits of their boxes is enough, except for two kinds. An integer of
   * over 50 bits is boxed on the heap, so equal ones may have different addresses. And `none` has a second box, which
   * marks an absent element in an array.
   */
  private areSame(a: Value, b: Value): Value {
    const { builder } = this;
    const both = (kind: number, then: () => Value, otherwise: () => Value): Value =>
      builder.select(builder.is(a, kind), () => builder.select(builder.is(b, kind), then, () => FALSE), otherwise);
    const as = (value: Value, kind: number): Value => builder.narrow(value, restrict(value.type, kind));
    const integers = (): Value => builder.compare(builder.unbox(as(a, INT)), "equal", builder.unbox(as(b, INT)));
    const boxOf = (value: Value): Value => builder.convert(as(value, ~(INT | NONE)), "boxed");
    const boxes = (): Value =>
      builder.select(
        builder.is(b, INT | NONE),
        () => FALSE,
        () => builder.compare(boxOf(a), "equal", boxOf(b)),
      );
    return both(INT, integers, () => both(NONE, () => constant(true), boxes));
  }

  isSame(expected: Value, found: Value, claim: Claim): void {
    const { builder } = this;
    const areAddresses = [expected, found].every(
      ({ holding, type }) => holding === "pointer" && !(type.kinds & ~REFERENCE),
    );
    this.assert(areAddresses ? builder.compare(expected, "equal", found) : this.areSame(expected, found), claim);
  }

  /**
   * Asserts that an earlier copy of an array's header is still safe to use. If the copy's `length` is 0, every access
   * fails its bounds check and goes to the runtime, so only its `count` must be up to date.
   */
  isCurrent(copy: Header, current: Header, claim: Claim): void {
    const { builder } = this;
    this.assertThat(copy.count, "equal", current.count, claim);
    builder.if(builder.compare(copy.length, "notEqual", word(0)), () => {
      for (const name of ["length", "writable", "store"] as const)
        this.assertThat(copy[name], "equal", current[name], claim);
      return undefined;
    });
  }
}
