// Runs the MIR's verifier after every pass, with and without optimisation. It needs no Binaryen, so it is cheap.

import type { Program } from "../../src/ir/nodes.js";
import { buildMir } from "../../src/mir/passes/index.js";
import { verifyMir } from "../../src/mir/verify.js";

/** What is wrong after the first pass that leaves something wrong. */
export function problemsInMir(program: Program): string[] {
  let problems: string[] = [];
  for (const optimize of [true, false]) {
    buildMir(program, {
      optimize,
      inspect(module, pass) {
        if (problems.length === 0) problems = verifyMir(module).map((problem) => `after ${pass}, ${problem}`);
      },
    });
  }
  return problems;
}
