// The ways in which the tests compile a program.

import { compileWith } from "../../src/driver/compile.js";
import type { CompileOptions } from "../../src/index.js";
import { MOVABLE_PASS_NAMES } from "../../src/mir/passes/index.js";
import { Choices } from "../../src/support/choices.js";
import type { ModuleTestOptions } from "../../src/wasm/module.js";
import { verifyEachPass, verifyLastPass } from "./verify.js";

interface Mode {
  readonly options?: CompileOptions;
  readonly testing?: ModuleTestOptions;
}

const COMPILED_MODES = {
  optimised: { testing: { inspect: verifyEachPass } },
  "-O0": { options: { optimize: false }, testing: { inspect: verifyEachPass } },
  // Its MIR is that of the optimised mode, so it needs no verifying.
  "gc-stress": { options: { gcStress: true } },
  // Its passes do what they do in the optimised mode, so verifying what comes of them all is enough.
  checked: {
    options: { gcStress: true },
    testing: { checkFacts: true, collectsAsUsual: true, inspect: verifyLastPass },
  },
  shuffled: { testing: { inspect: verifyEachPass } },
} satisfies Record<string, Mode>;

export type CompiledMode = keyof typeof COMPILED_MODES;
export const COMPILED_MODE_NAMES = Object.keys(COMPILED_MODES) as CompiledMode[];

/** The optional passes for the mode "shuffled". Some come twice, and some not at all. */
export function shuffledPasses(seed: number): string[] {
  const choose = new Choices(seed);
  return choose.several(4, 15, () => choose.pick(MOVABLE_PASS_NAMES));
}

/** Only the mode "shuffled" uses the seed. */
export async function moduleIn(
  mode: CompiledMode,
  source: string,
  given: CompileOptions,
  seed = 0,
): Promise<Uint8Array> {
  const { options, testing }: Mode = COMPILED_MODES[mode];
  const passes = mode === "shuffled" ? shuffledPasses(seed) : undefined;
  return (await compileWith(source, { ...given, ...options }, { testing: { ...testing, passes } })).wasm;
}
