// Each row of the table of runtime functions, against the compiled runtime's signatures and call graph.

import binaryen from "binaryen";
import { afterAll, expect, test } from "vitest";
import { RUNTIMES } from "../../generated/runtime.js";
import { nameAndRule } from "../../src/mir/operations.js";
import { holdingOf, RUNTIME_FUNCTIONS } from "../../src/mir/runtime-functions.js";
import { fromBase64 } from "../../src/support/base64.js";
import { MACHINE_TYPES } from "../../src/wasm/emit/statics.js";
import { RUNTIME_PREFIX } from "../../src/wasm/linker.js";

const runtimes = [RUNTIMES.js, RUNTIMES.wasi].map(({ code, uses }) => ({
  uses,
  module: binaryen.readBinary(fromBase64(code)),
}));
afterAll(() => {
  for (const { module } of runtimes) module.dispose();
});

/** The host's functions that may call back into the module, and so collect. */
const CALLBACKS = ["called", "imported", "exported"];
/** The host's functions that take input, give output or keep state. */
const EXTERNAL = ["write", "read", "seed", "halt", "note", ...CALLBACKS];

/** What the compiled code of a function shows of it. */
function observed(name) {
  const { module, uses } = runtimes.find((runtime) => name in runtime.uses);
  const infoOf = (named) => binaryen.getFunctionInfo(module.getFunction(RUNTIME_PREFIX + named));
  const reached = new Set([name]);
  for (const caller of reached) for (const used of uses[caller] ?? []) reached.add(used);
  const functions = [...reached].filter((used) => used in uses).map(infoOf);
  const imports = new Map(functions.filter((info) => info.module).map((info) => [info.base, info.name]));
  // Running out of memory is a failure too, but it has a number below 0, and any function may do it.
  const failure = new RegExp(`\\(call \\$${imports.get("fail")}\\n *(?! |\\(i32.const -)`);
  const typeNames = (type) =>
    binaryen.expandType(type).map((id) => ["i32", "i64", "f64"].find((each) => binaryen[each] === id));
  return {
    parameters: typeNames(infoOf(name).params),
    results: typeNames(infoOf(name).results),
    collects: reached.has("refill") || CALLBACKS.some((base) => imports.has(base)),
    fails: functions.some(({ body }) => body !== 0 && failure.test(binaryen.emitText(body))),
    isExternal: EXTERNAL.some((base) => imports.has(base)),
    changesHeader: reached.has("materialise"),
    readsElements: reached.has("versionGet"),
  };
}

/** The ways in which a row differs from the function. A row may claim more effects than it has, but for collecting. */
function mistakesIn(name, { takes, gives, faults = [], collects, reads, writes, isExternal }) {
  const found = observed(name);
  const parameters = [
    ...faults.map(() => "i32"),
    ...takes.map((entry) => MACHINE_TYPES[holdingOf(nameAndRule(entry)[1])]),
  ];
  const checks = {
    parameters: `${parameters}` === `${found.parameters}`,
    result: `${MACHINE_TYPES[gives] ?? ""}` === `${found.results}`,
    collects: found.collects === (collects !== undefined),
    fails: found.fails ? faults.length > 0 || gives === "never" || isExternal : faults.length === 0,
    isExternal: !found.isExternal || isExternal,
    writes: !found.changesHeader || typeof writes === "string" || writes?.includes("header"),
    reads: !found.readsElements || reads !== undefined,
  };
  return Object.keys(checks).filter((column) => !checks[column]);
}

test("every row is true of its function", () => {
  const mistakes = Object.entries(RUNTIME_FUNCTIONS).flatMap(([name, row]) =>
    mistakesIn(name, row).map((column) => `${name}: ${column}`),
  );
  expect(mistakes).toEqual([]);
});

test.each([
  ["keyList", { writes: undefined }, "writes"],
  ["anyText", { reads: undefined }, "reads"],
  ["stringSlice", { collects: undefined }, "collects"],
  ["realLog", { faults: undefined, takes: ["failure: word", "x: real"] }, "fails"],
  ["writeInt", { isExternal: undefined }, "isExternal"],
  ["arrayGet", { takes: ["array: array"] }, "parameters"],
  ["bigToReal", { gives: "int" }, "result"],
])("a wrong row for %s is caught", (name, change, column) => {
  expect(mistakesIn(name, { ...RUNTIME_FUNCTIONS[name], ...change })).toEqual([column]);
});
