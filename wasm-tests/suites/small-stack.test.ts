// The limits on a source hold on the stack of a browser's worker, in the front ends and in the passes over the IR.

import { describe, expect, test } from "vitest";
import { Input } from "../../runtime/host/input.js";
import { Output } from "../../runtime/host/output.js";
import { programsIn } from "../../scripts/support/programs.js";
import { Front } from "../../src/driver/translate.js";
import { check, RuntimeError } from "../../src/index.js";
import { Interpreter } from "../../src/interpreter/interpreter.js";
import { flatten } from "../../src/ir/flatten.js";
import { listProgram } from "../../src/ir/print.js";
import { verify } from "../../src/ir/verify.js";
import { MAX_NESTING } from "../../src/source/limits.js";
import { LONG_CHAINS, NESTINGS } from "../support/nestings.js";

/** Measured in Chromium as `freeStack` does it. */
const WORKER_STACK_KB = 496;
const ARGUMENTS_PER_KB = 128;

/** The arguments of a call lie on the stack. */
function using(kilobytes, body) {
  return body.apply(null, new Array(kilobytes * ARGUMENTS_PER_KB));
}

function freeStack() {
  let [fits, overflows] = [0, 1 << 13];
  while (overflows - fits > 1) {
    const middle = (fits + overflows) >> 1;
    try {
      using(middle, () => {});
      fits = middle;
    } catch {
      overflows = middle;
    }
  }
  return fits;
}

let free = 0;

function inWorkerStack(body) {
  free ||= freeStack();
  return using(free - WORKER_STACK_KB, body);
}

test("the stack is as small as it is meant to be", () => {
  expect(WORKER_STACK_KB - inWorkerStack(freeStack)).toBeOneOf([0, 1, 2]);
});

describe.each(Object.keys(NESTINGS))("%s", (language) => {
  // Some programs spend a level or two on what stands around the nest.
  const nested = Object.entries(NESTINGS[language]).map(([name, program]) => [name, program(MAX_NESTING - 2)]);
  test.each([...nested, ["long chains", LONG_CHAINS[language]]])("%s", (_, source) => {
    const diagnostics = inWorkerStack(() => check(source, { language }));
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    const program = new Front(source, { language }).program();
    expect(inWorkerStack(() => listProgram(program)).length).toBeGreaterThan(1);
  });
});

function behaviourOf(program, input) {
  let printed = "";
  const output = new Output((text) => {
    printed += text;
  }, true);
  try {
    new Interpreter(program, { input: new Input(input), output, seed: 1n }).run(program);
    return printed;
  } catch (error) {
    if (!(error instanceof RuntimeError)) throw error;
    return printed + error.message;
  }
}

test.each([
  ["d", "shortFunctions", "<func>\n"],
  ["l4850", "functions", "#func\n"],
  ["jpp", "arguments", "1\n"],
])("the interpreter runs nested %s %s", (language, name, printed) => {
  const program = new Front(NESTINGS[language][name](MAX_NESTING - 2), { language }).program();
  expect(inWorkerStack(() => behaviourOf(program, ""))).toBe(printed);
});

test.each(["d/control", "d/scopes", "luna", "l4850", "jpp", "dino"])(
  "flattening changes no behaviour: %s",
  (folder) => {
    const programs = programsIn(`wasm-tests/programs/${folder}`).filter(({ compileErrors }) => !compileErrors.length);
    expect(programs).not.toEqual([]);
    for (const { name, source, options } of programs) {
      const program = new Front(source, options).program();
      const flat = flatten(program, { program: 0, subtree: 2, branches: 1 });
      expect(verify(flat), name).toEqual([]);
      expect(behaviourOf(flat, options.input), name).toBe(behaviourOf(program, options.input));
    }
  },
);
