// Each algebraic rule, alone. It is offered every small instruction of its kinds, and wherever it applies, its result
// must be the instruction's own for all edge values, failures included.

import { expect, test } from "vitest";
import { BOOL_TYPE, ints, ofKinds, REAL_TYPE } from "../../src/analysis/types/lattice.js";
import { INT32, INT64, includes } from "../../src/analysis/types/ranges.js";
import { TUPLE } from "../../src/ir/kinds.js";
import { ARITHMETIC, COMPARISONS } from "../../src/ir/operations.js";
import { Builder } from "../../src/mir/builder.js";
import { mayOverflow, planInteger } from "../../src/mir/integers.js";
import { RULES } from "../../src/mir/rules/index.js";
import { rule } from "../../src/mir/rules/rule.js";
import { constant, declare, emptyRecord, isConstant, NONE_VALUE, newValue } from "../../src/mir/values.js";
import { EDGE_INTEGERS, EDGE_REALS, Failed, interpreted, orFault } from "../support/arithmetic.js";

const builder = new Builder({ valueCount: 0, names: new Map() }, {});
const pairs = (lefts, rights = lefts) => lefts.flatMap((left) => rights.map((right) => [left, right]));

/** The values that each variable is tried with. */
const samples = new Map();
function variable(type, values) {
  const value = newValue(builder.module, declare(type));
  samples.set(value.id, values);
  return value;
}
const integerIn = (range) =>
  variable(
    ints(range),
    EDGE_INTEGERS.filter((edge) => includes(range, edge)),
  );

/** Unlike the compiler, this also makes operations that do wrap round. */
function integer(operator, left, right, isChecked) {
  const { operation, type } = planInteger(operator, left, right, isChecked);
  return builder.value(operation, [left, right], declare(type, "int"));
}

const [x, y, small] = [integerIn(INT64), integerIn(INT64), integerIn({ min: 1n, max: INT32.max })];
const LEAVES = [x, y, small, ...[0n, 1n, -1n, 7n, INT64.min, INT64.max].map((edge) => constant(edge))];
const COMPOUNDS = pairs([x, small], [y, small, constant(7n)]).flatMap((operands) =>
  pairs(["subtract", "divide", "add"], [true, false]).map(([operator, check]) => integer(operator, ...operands, check)),
);
const INTEGER_PAIRS = [...pairs(LEAVES), ...pairs(LEAVES, COMPOUNDS), ...pairs(COMPOUNDS, LEAVES)];
const REALS = [variable(REAL_TYPE, EDGE_REALS), ...[...EDGE_REALS, Number.NaN].map((edge) => constant(edge))];
const BOOLEANS = [variable(BOOL_TYPE, [true, false]), constant(true), constant(false)];
const STRINGS = ["", "a", "ab", "é😀"].map((text) => constant(text));
const SHAPES = [
  { names: ["a", "b"], typeCode: 6 },
  { names: ["b", ""], typeCode: 9 },
];
const TUPLES = SHAPES.flatMap((descriptor) => [
  builder.value({ kind: "allocate", descriptor, fields: [] }, [x, y], ofKinds(TUPLE)),
  emptyRecord(descriptor, ofKinds(TUPLE)),
]);

const each = (name, values, operandLists) =>
  pairs(values, operandLists).map(([value, list]) => [{ [name]: value }, list]);
const unary = (operands) => operands.map((operand) => [{}, [operand]]);
const onIntegers = each("operator", Object.keys(ARITHMETIC), INTEGER_PAIRS);

/** For each kind of operation, its attributes and operands. */
const INSTRUCTIONS = {
  integer: onIntegers,
  checkedInteger: onIntegers,
  overflows: onIntegers,
  compare: each("operator", Object.keys(COMPARISONS), [...pairs(LEAVES), ...pairs(REALS)]),
  wrapTo32: unary(LEAVES),
  toReal: unary(LEAVES),
  real: each("operator", ["add", "subtract", "multiply", "quotient"], pairs(REALS)),
  negate: unary(REALS),
  roundToSingle: unary(REALS),
  isNaN: unary(REALS),
  asReal: unary([...REALS, x, constant(1n)].map((value) => builder.convert(value, "number"))),
  numberToReal: unary([...REALS, x, constant(1n)].map((value) => builder.convert(value, "number"))),
  not: unary(BOOLEANS),
  logic: each("operator", ["and", "or", "xor"], pairs(BOOLEANS)),
  compareStrings: each("operator", ["equal", "notEqual"], pairs(STRINGS)),
  stringLength: unary(STRINGS),
  tupleLength: unary(TUPLES),
  hasDescriptor: each(
    "descriptor",
    SHAPES,
    TUPLES.map((tuple) => [tuple]),
  ),
  hasBrand: each(
    "brand",
    [6, 9],
    TUPLES.map((tuple) => [tuple]),
  ),
  findField: each(
    "key",
    ["a", "b", "c", 1, 3],
    TUPLES.map((tuple) => [tuple]),
  ),
  keyAt: [NONE_VALUE, variable(ofKinds(TUPLE), [[5n]])].map((keys) => [{}, [keys, variable(ints(INT32), [1n])]]),
};

function offsetIn({ names }, key) {
  const position = typeof key === "number" ? key : names.indexOf(key) + 1;
  if (position < 1 || position > names.length) throw new Failed("element");
  return BigInt(8 * position);
}

/** What each operation means. A tuple is its shape. */
const MEANINGS = {
  integer: ({ operator }, a, b) => BigInt.asIntN(64, interpreted(operator, a, b, "unbounded")),
  checkedInteger: ({ operator }, a, b) => interpreted(operator, a, b),
  overflows: ({ operator }, a, b) => !includes(INT64, interpreted(operator, a, b, "unbounded")),
  compare: ({ operator }, a, b) => interpreted(operator, a, b),
  compareStrings: ({ operator }, a, b) => interpreted(operator, a, b),
  real: ({ operator }, a, b) => interpreted(operator, a, b),
  logic: ({ operator }, a, b) => interpreted({ and: "both", or: "either", xor: "xor" }[operator], a, b),
  wrapTo32: (_, a) => interpreted("add", a, 2n ** 64n, "wrapping"),
  toReal: (_, a) => interpreted("multiply", a, 1),
  negate: (_, a) => interpreted("multiply", a, -1),
  roundToSingle: (_, a) => Math.fround(a),
  isNaN: (_, a) => interpreted("notEqual", a, a),
  box: (_, a) => a,
  asReal: (_, a) => (typeof a === "number" ? a : Number.NaN),
  numberToReal: (_, a) => Number(a),
  not: (_, a) => !a,
  stringLength: (_, text) => BigInt(Array.from(text).length),
  allocate: ({ descriptor }) => descriptor,
  tupleLength: (_, shape) => BigInt(shape.names.length),
  hasDescriptor: ({ descriptor }, shape) => shape === descriptor,
  hasBrand: ({ brand }, shape) => shape.typeCode === brand,
  findField: ({ key }, shape) => offsetIn(shape, key),
  keyAt: (_, keys, position) => keys?.[Number(position) - 1] ?? position,
};

function apply({ operation, operands }, variables) {
  return MEANINGS[operation.kind](operation, ...operands.map((operand) => evaluate(operand, variables)));
}

function evaluate(value, variables) {
  if (isConstant(value)) return value.constant?.descriptor ?? value.constant;
  return value.source ? apply(value.source, variables) : variables.get(value.id);
}

/** Every way to give a sample to each variable in these values. */
function assignmentsFor(values) {
  const idsIn = (value) => value.source?.operands.flatMap(idsIn) ?? (samples.has(value.id) ? [value.id] : []);
  return [...new Set(values.flatMap(idsIn))].reduce(
    (all, id) => pairs(all, samples.get(id)).map(([others, sample]) => new Map([...others, [id, sample]])),
    [new Map()],
  );
}

/** Gives how often the rule applied, and its first wrong result. */
function tryRule({ kinds, apply: rewrite }) {
  let applied = 0;
  for (const kind of kinds) {
    for (const [attributes, operands] of INSTRUCTIONS[kind]) {
      const application = { kind, operation: { kind, ...attributes }, operands };
      const result = rewrite(application, { integer });
      if (result === undefined) continue;
      applied++;
      for (const variables of assignmentsFor(operands)) {
        // The operands' own instructions run first. No instruction is ever given a zero divisor.
        const areReached = operands.every((operand) => Array.isArray(orFault(() => [evaluate(operand, variables)])));
        const wanted = orFault(() => apply(application, variables));
        if (!areReached || wanted === "zeroDivisor") continue;
        const found = orFault(() => evaluate(result, variables));
        if (!Object.is(found, wanted)) return { applied, wrong: { attributes, variables, wanted, found } };
      }
    }
  }
  return { applied, wrong: undefined };
}

test.each(RULES.map((each) => [each.name, each]))("%s", (_, each) => {
  const { applied, wrong } = tryRule(each);
  expect(wrong).toBeUndefined();
  expect(applied).toBeGreaterThan(0);
});

test.each([
  rule("x + 0.0 = x", ["real"], ({ operation, operands: [left, right] }) =>
    operation.operator === "add" && Object.is(right.constant, 0) ? left : undefined,
  ),
  rule("a check is never needed", ["checkedInteger"], ({ operation, operands }) =>
    mayOverflow(operation.operator, ...operands) ? integer(operation.operator, ...operands, false) : undefined,
  ),
])("a wrong rule is caught: $name", (wrong) => {
  expect(tryRule(wrong).wrong).toBeDefined();
});
