// Every operator of D on every pair of types, against a table written from the manual.

import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { MODES, outcomeOf, outcomeOfModule } from "../support/engines.js";

const VALUES = {
  int: "7",
  real: "2.0",
  bool: "true",
  string: '"s"',
  none: "none",
  array: "[1]",
  tuple: "{1}",
  func: "(func => 1)",
};
const TYPES = Object.keys(VALUES);

function onNumbers(results) {
  const [intInt, intReal, realInt, realReal] = results.split(" ");
  return { "int int": intInt, "int real": intReal, "real int": realInt, "real real": realReal };
}

/** What is missing here is an error. */
const RESULTS = {
  "+": { ...onNumbers("14 9.0 9.0 4.0"), "string string": "ss", "array array": "[1, 1]", "tuple tuple": "{1, 1}" },
  "-": onNumbers("0 5.0 -5.0 0.0"),
  "*": onNumbers("49 14.0 14.0 4.0"),
  "/": onNumbers("1 3.5 0.2857142857142857 1.0"),
  "<": onNumbers("false false true false"),
  "<=": onNumbers("true false true true"),
  ">": onNumbers("false true false false"),
  ">=": onNumbers("true true false true"),
  "=": { ...onNumbers("true false false true"), "string string": "true", "bool bool": "true" },
  "/=": { ...onNumbers("false true true false"), "string string": "false", "bool bool": "false" },
  and: { "bool bool": "true" },
  or: Object.fromEntries(TYPES.map((right) => [`bool ${right}`, "true"])),
  xor: { "bool bool": "false" },
};
const PREFIX_RESULTS = { "-": { int: "-7", real: "-2.0" }, "+": { int: "7", real: "2.0" }, not: { bool: "false" } };

const FLAGS = [{}, { optimize: false }, { gcStress: true }];

/** One program holds every case, and its input picks one: once with constants, and once with values of unknown type. */
async function expectCases(cases) {
  const lookUp = (type) => `all[${TYPES.indexOf(type) + 1}]`;
  const expressions = cases.flatMap(({ text }) => [text((type) => VALUES[type]), text(lookUp)]);
  const source = [
    `var all := [${Object.values(VALUES).join(", ")}], wanted := readInt`,
    ...expressions.map((expression, index) => `if wanted = ${index} => print ${expression}`),
  ].join("\n");
  const modules = [];
  for (const flags of FLAGS) modules.push((await compile(source, flags)).wasm);

  for (const [index, expression] of expressions.entries()) {
    const { result, types } = cases[Math.floor(index / 2)];
    const options = { input: String(index) };
    const outcome = await outcomeOf(MODES.interpreter, source, options);
    if (result !== undefined) expect(outcome, expression).toEqual({ output: `${result}\n` });
    else
      expect(outcome.error, expression).toMatch(
        new RegExp(`:${index + 2}:\\d+: runtime error: .*(${types.join("|")})`),
      );
    // An operation that fails allocates nothing, so collector stress has nothing to add.
    for (const wasm of result === undefined ? modules.slice(0, 2) : modules) {
      expect(await outcomeOfModule(wasm, options), expression).toEqual(outcome);
    }
  }
}

test.each(Object.keys(RESULTS))("a %s b", (operator) =>
  expectCases(
    TYPES.flatMap((left) =>
      TYPES.map((right) => ({
        text: (value) => `${value(left)} ${operator} ${value(right)}`,
        result: RESULTS[operator][`${left} ${right}`],
        types: [left, right],
      })),
    ),
  ),
);

test.each(Object.keys(PREFIX_RESULTS))("%s a", (operator) =>
  expectCases(
    TYPES.map((type) => ({
      text: (value) => `${operator} ${value(type)}`,
      result: PREFIX_RESULTS[operator][type],
      types: [type],
    })),
  ),
);

test("a is b", () =>
  expectCases(
    TYPES.flatMap((type) =>
      TYPES.map((tested) => ({ text: (value) => `${value(type)} is ${tested}`, result: String(type === tested) })),
    ),
  ));
