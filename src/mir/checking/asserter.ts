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

/** A test for more descriptors than this would take too much code. */
const MOST_DESCRIPTORS = 8;

export interface Claim {
  /** Completes "the compiler assumed that …". */
  readonly fact: string;
  readonly pass: string;
}

/** Cells and lists of keys are typed as tuples with no allocation site. They may have a tag that no program sees. */
function isInternal({ kinds, sites, opaque }: Type): boolean {
  return (kinds & TUPLE) !== 0 && sites.length === 0 && !opaque;
}

export class Asserter {
  readonly anything: Type;
  private readonly mayMeetJavaScript: boolean;

  constructor(private readonly builder: Builder) {
    const { program } = builder.module;
    this.anything = unknown(program);
    this.mayMeetJavaScript = hasBoundary(boundaryOf(program));
  }

  refute(condition: Value, { fact, pass }: Claim): void {
    const { builder } = this;
    const { place } = builder;
    const text = `${FALSE_FACT} that ${fact}, which is false (pass: ${pass})`;
    builder.place = { ...place, site: { ...place.site, messages: { raised: [{ text }] } } };
    builder.failIf(condition, { fault: "raised" });
    builder.place = place;
  }

  assert(condition: Value, claim: Claim): void {
    this.refute(isConstant(condition) ? constant(!condition.constant) : this.not(condition), claim);
  }

  assertThat(left: Value, comparison: Comparison, right: Value, claim: Claim): void {
    this.assert(this.builder.compare(left, comparison, right), claim);
  }

  private not(condition: Value): Value {
    return this.builder.value({ kind: "not" }, [condition], BOOL_TYPE);
  }

  /** The value with no more of a type than its holding vouches for, so that tests of it are not folded away. */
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

  /** The descriptors that the tuples or closures of a type can have, if they are few and compiled code knows them all. */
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

  /** A wide integer has many boxes, and none has two. Any other value has just one. */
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

  /** An older copy of a header is as good as the current one if it sends every access to the runtime. */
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
