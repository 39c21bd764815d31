// Runs the MIR's verifier during a compilation.

import { type MirOptions, PASS_NAMES } from "../../src/mir/passes/index.js";
import { verifyMir } from "../../src/mir/verify.js";

/** Has a compilation throw after the first pass that leaves something wrong. */
export const verifyEachPass: MirOptions["inspect"] = (input, pass) => {
  const [problem] = verifyMir(input);
  if (problem !== undefined) throw new Error(`after ${pass}, ${problem}`);
};

export const verifyLastPass: MirOptions["inspect"] = (input, pass) => {
  if (pass === PASS_NAMES.at(-1)) verifyEachPass?.(input, pass);
};
