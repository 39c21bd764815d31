// Runs the MIR's verifier after every pass, with and without optimisation. It needs no Binaryen, so it is cheap.

import type { Program } from "../../src/ir/nodes.js";
import { buildMir, type MirOptions } from "../../src/mir/passes/index.js";
import { verifyMir } from "../../src/mir/verify.js";

/** Has a compilation throw after the first pass that leaves something wrong. */
export const verifyEachPass: MirOptions["inspect"] = (input, pass) => {
  const [problem] = verifyMir(input);
  if (problem !== undefined) throw new Error(`after ${pass}, ${problem}`);
};

/** What is wrong after the first pass that leaves something wrong. */
export function problemsInMir(program: Program): string[] {
  let problems: string[] = [];
  for (const optimize of [true, false]) {
    buildMir(program, {
      optimize,
      inspect(input, pass) {
        if (problems.length === 0) problems = verifyMir(input).map((problem) => `after ${pass}, ${problem}`);
      },
    });
  }
  return problems;
}
