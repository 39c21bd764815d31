// The passes, in the order in which they run. `dwasm dump mir FILE --after NAME` shows what each leaves.

import { findCaptures } from "../../analysis/captures.js";
import { assumeNothing, infer } from "../../analysis/infer.js";
import type { Program } from "../../ir/nodes.js";
import { lower } from "../lower/index.js";
import type { MirModule } from "../nodes.js";
import { sizeOf } from "../walk.js";
import { removeDeadCode } from "./dead-code.js";
import { hoistInvariants } from "./hoist.js";
import { inlineCalls } from "./inline.js";
import { reserveRoom } from "./reserve.js";
import { makeLoopsResumable } from "./resumable-loops.js";
import { placeRoots } from "./roots.js";
import { replaceScalars } from "./scalar-replacement.js";
import { simplify } from "./simplify.js";
import { splitLargeFunctions } from "./split.js";
import { makeSwitches } from "./switches.js";
import { versionLoops } from "./version-loops.js";

interface Pass {
  readonly name: string;
  readonly run: (module: MirModule) => void;
  /** Whether -O0 needs it too. */
  readonly isRequired?: boolean;
}

/** A pass that rewrites a function simplifies it as it goes, and what that leaves unused is removed after it. */
const PASSES: readonly Pass[] = [
  // First, so that the inliner judges each function by its true size.
  { name: "simplify", run: simplify },
  { name: "dead-code", run: removeDeadCode },
  { name: "inline", run: inlineCalls },
  // A tuple that a helper returns can only be taken apart once the helper is inlined.
  { name: "scalar-replacement", run: replaceScalars },
  // What can be hoisted for free goes first, so that fewer loops are worth a second version.
  { name: "hoist", run: hoistInvariants },
  { name: "reserve", run: reserveRoom },
  { name: "version-loops", run: versionLoops },
  { name: "switches", run: makeSwitches },
  // These two move code into functions of its own, where the passes above could not follow it.
  { name: "resumable-loops", run: makeLoopsResumable },
  { name: "split", run: splitLargeFunctions, isRequired: true },
  // Last, as any change to the code would change what is live where.
  { name: "roots", run: placeRoots, isRequired: true },
];

/** A pass holds two copies of a function. For one past this size, some 50,000 lines, they might not fit in memory. */
const LARGEST_OPTIMISED = 400_000;

/** What comes before the first pass. */
const LOWERING = "lower";
export const PASS_NAMES: readonly string[] = [LOWERING, ...PASSES.map(({ name }) => name)];

export interface MirOptions {
  readonly optimize?: boolean | undefined;
  /** One of PASS_NAMES, to stop at. */
  readonly after?: string | undefined;
  /** Called with the module as each of those leaves it. */
  readonly inspect?: ((module: MirModule, pass: string) => void) | undefined;
}

export function buildMir(program: Program, { optimize = true, after, inspect }: MirOptions = {}): MirModule {
  const captures = findCaptures(program);
  const module = lower(program, captures, (optimize ? infer : assumeNothing)(program, captures));
  inspect?.(module, LOWERING);
  const isOptimised = optimize && module.functions.every(({ body }) => sizeOf(body) <= LARGEST_OPTIMISED);
  for (const { name, run, isRequired } of PASSES.slice(
    0,
    after === undefined ? undefined : PASS_NAMES.indexOf(after),
  )) {
    if (!isRequired && !isOptimised) continue;
    run(module);
    inspect?.(module, name);
  }
  return module;
}
