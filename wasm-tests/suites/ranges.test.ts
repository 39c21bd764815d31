// Each transfer function of the integer ranges, alone: whatever the interpreter gives for members of the operands'
// ranges must be in the range that the function gives.

import { expect, test } from "vitest";
import { BIG } from "../../src/analysis/types/lattice.js";
import { absoluteRange, fitIntegers } from "../../src/analysis/types/operators.js";
import {
  hull,
  includes,
  intersection,
  MIRRORED,
  resultRange,
  roundedDownRange,
  satisfying,
  widen,
  within,
} from "../../src/analysis/types/ranges.js";
import { ARITHMETIC, COMPARISONS } from "../../src/ir/operations.js";
import { EDGE_INTEGERS, interpreted, orFault } from "../support/arithmetic.js";

const RANGES = EDGE_INTEGERS.flatMap((min) => EDGE_INTEGERS.flatMap((max) => (min <= max ? { min, max } : [])));
const membersOf = (range) => EDGE_INTEGERS.filter((edge) => includes(range, edge));

/** `calculate` gives nothing for a pair that is of no interest. Gives the first result that is outside its range. */
function firstEscape(transfer, calculate) {
  const results = new Map(EDGE_INTEGERS.map((x) => [x, new Map(EDGE_INTEGERS.map((y) => [y, calculate(x, y)]))]));
  const members = RANGES.map((range) => [range, membersOf(range)]);
  for (const [a, xs] of members) {
    for (const [b, ys] of members) {
      const range = transfer(a, b);
      for (const x of range ? xs : []) {
        for (const y of ys) {
          const result = results.get(x).get(y);
          if (typeof result === "bigint" && !includes(range, result)) return { a, b, x, y, result, range };
        }
      }
    }
  }
  return undefined;
}

const exactly = (operator) => (x, y) => orFault(() => interpreted(operator, x, y, "unbounded"));

test.each(Object.keys(ARITHMETIC))("the range of %s", (operator) => {
  expect(firstEscape((a, b) => resultRange(operator, a, b), exactly(operator))).toBeUndefined();
});

test.each(Object.keys(COMPARISONS))("what %s shows of each operand", (comparison) => {
  const ifHolds = (pick) => (x, y) => (interpreted(comparison, x, y) ? pick(x, y) : undefined);
  const ifNot = (x, y) => (interpreted(comparison, x, y) ? undefined : x);
  expect(
    firstEscape(
      (a, b) => satisfying(comparison, a, b),
      ifHolds((x) => x),
    ),
  ).toBeUndefined();
  expect(
    firstEscape(
      (a, b) => satisfying(MIRRORED[comparison], b, a),
      ifHolds((_, y) => y),
    ),
  ).toBeUndefined();
  expect(firstEscape((a, b) => satisfying(COMPARISONS[comparison], a, b), ifNot)).toBeUndefined();
});

test("the range of a / b * b, for a positive b", () => {
  const roundedDown = (x, y) => (y > 0n ? exactly("multiply")(exactly("divide")(x, y), y) : undefined);
  expect(firstEscape((a, b) => b.min >= 0n && roundedDownRange(a, b), roundedDown)).toBeUndefined();
});

test("the range of abs", () => {
  expect(firstEscape(absoluteRange, (x) => (x < 0n ? exactly("subtract")(0n, x) : x))).toBeUndefined();
});

test("hulls and widening lose no member, and an intersection keeps the common ones", () => {
  for (const pick of [(x) => x, (_, y) => y]) {
    expect(firstEscape(hull, pick)).toBeUndefined();
    expect(firstEscape((a, b) => widen(a, hull(a, b)), pick)).toBeUndefined();
  }
  expect(firstEscape(intersection, (x, y) => (x === y ? x : undefined))).toBeUndefined();
});

test.each(["checked", "wrapping", "unbounded"])("what %s integers make of a product", (integers) => {
  const fitted = (a, b) => {
    const exact = resultRange("multiply", a, b);
    const { type, mayOverflow } = fitIntegers(exact, { integers });
    if (!mayOverflow && !within(exact, type.range)) throw new Error("an overflow was ruled out");
    return type.kinds & BIG ? undefined : type.range;
  };
  expect(firstEscape(fitted, (x, y) => orFault(() => interpreted("multiply", x, y, integers)))).toBeUndefined();
});

test("a transfer function that is wrong at one end is caught", () => {
  const forgetful = (a, b) => ({ min: a.min - b.min, max: a.max - b.min });
  expect(firstEscape(forgetful, exactly("subtract"))).toBeDefined();
});
