// The passes, in the order in which they run. `dwasm dump mir FILE --after NAME` shows what each leaves.

import { analyse } from "../../analysis/index.js";
import type { Program } from "../../ir/nodes.js";
import { Analyses, type AnalysisName, type PassInput } from "../analyses/index.js";
import { assertFacts } from "../checking/assertions.js";
import { FactOrigins } from "../checking/origins.js";
import { lower } from "../lower/index.js";
import type { MirModule } from "../nodes.js";
import { sizeOf } from "../walk.js";
import { removeDeadCode } from "./dead-code.js";
import { guessReals } from "./guess-reals.js";
import { hoistInvariants } from "./hoist.js";
import { convertIfs } from "./if-conversion.js";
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
  readonly run: (input: PassInput) => void;
  /** The analyses whose results are still safe after it. All others are discarded. */
  readonly preserves?: readonly AnalysisName[];
}

/** For a pass that makes no function, and gives none a write that it did not have. */
const ADDS_NO_WRITES = ["writes", "constantGlobals"] as const;

/**
 * Any of these may be left out, repeated or moved, and only speed changes. A pass that rewrites a function
 * simplifies it as it goes, and removes what that leaves unused.
 */
const OPTIONAL_PASSES: readonly Pass[] = [
  // First, so that the inliner judges each function by its true size.
  { name: "simplify", run: simplify, preserves: ["writes"] },
  { name: "dead-code", run: removeDeadCode, preserves: ADDS_NO_WRITES },
  { name: "inline", run: inlineCalls, preserves: ADDS_NO_WRITES },
  // A tuple that a helper returns can only be taken apart once the helper is inlined.
  { name: "scalar-replacement", run: replaceScalars, preserves: ADDS_NO_WRITES },
  // What can be hoisted for free goes first, so that fewer loops are worth the fast copy that `version-loops` makes.
  { name: "hoist", run: hoistInvariants, preserves: ADDS_NO_WRITES },
  { name: "reserve", run: reserveRoom, preserves: ADDS_NO_WRITES },
  { name: "version-loops", run: versionLoops, preserves: ADDS_NO_WRITES },
  // This expands arithmetic on numbers that may be integers or reals. It comes after `inline` and `version-loops`, so
  // that they see each such operation as one small instruction when they judge what is worth copying.
  { name: "guess-reals", run: guessReals, preserves: ADDS_NO_WRITES },
  { name: "switches", run: makeSwitches, preserves: ADDS_NO_WRITES },
  // After `switches`, which needs the branches of a chain as they were written.
  { name: "if-conversion", run: convertIfs, preserves: ADDS_NO_WRITES },
  // Last, as it moves code into functions of its own, where the passes above would know less of it.
  { name: "resumable-loops", run: makeLoopsResumable },
];

const SPLIT: Pass = { name: "split", run: splitLargeFunctions };
/** It must be the very last, as any change to the code would change what is live where. */
const ROOTS: Pass = { name: "roots", run: placeRoots };

/** A pass holds two copies of a function. For one past this size, some 50,000 lines, they might not fit in memory. */
const LARGEST_OPTIMISED = 400_000;

/** What comes before the first pass. */
const LOWERING = "lower";
const MOVABLE_PASSES = [...OPTIONAL_PASSES, SPLIT];
export const MOVABLE_PASS_NAMES: readonly string[] = MOVABLE_PASSES.map(({ name }) => name);
export const PASS_NAMES: readonly string[] = [LOWERING, ...MOVABLE_PASS_NAMES, ROOTS.name];

/**
 * How a profile instruments a module. Lowering leaves a placeholder instruction, a "probe", before each node in
 * `marksAt`. After the last pass, `finish` turns those into counters.
 */
export interface Probing extends Pick<MirModule, "marksAt"> {
  finish(module: MirModule): void;
}

/** For testing the compiler, and for profiles. */
export interface TestOptions {
  /** Some of MOVABLE_PASS_NAMES, to run in place of the optional passes. */
  readonly passes?: readonly string[] | undefined;
  /** Makes the code assert what the optimiser assumed. */
  readonly checkFacts?: boolean | undefined;
  /** Called with what lowering leaves, and then each pass. */
  readonly inspect?: ((input: PassInput, pass: string) => void) | undefined;
  /** Only for a profile: plans the instrumentation, given the program as it will be lowered. */
  readonly probingOf?: ((program: Program) => Probing) | undefined;
}

export interface MirOptions extends TestOptions {
  readonly optimize?: boolean | undefined;
  /** One of PASS_NAMES, to stop at. */
  readonly after?: string | undefined;
}

function passNamed(wanted: string): Pass {
  const pass = MOVABLE_PASSES.find(({ name }) => name === wanted);
  if (pass === undefined) throw new Error(`there is no pass '${wanted}' that can be moved`);
  return pass;
}

export function buildMir(program: Program, options: MirOptions = {}): MirModule {
  const { optimize = true, after = ROOTS.name, passes, checkFacts = false, inspect } = options;
  const analysed = analyse(program, optimize);
  const probing = options.probingOf?.(analysed.program);
  const module = lower(analysed.program, analysed.captures, analysed.facts, probing?.marksAt);
  const analyses = new Analyses(module);
  const origins = checkFacts ? new FactOrigins() : undefined;

  const isOptimised = optimize && module.functions.every(({ body }) => sizeOf(body) <= LARGEST_OPTIMISED);
  const optional = passes?.map(passNamed) ?? (isOptimised ? OPTIONAL_PASSES : []);
  const asserting: Pass[] = origins ? [{ name: "assertions", run: () => assertFacts(module, origins) }] : [];
  const lowering: Pass = { name: LOWERING, run() {} };
  for (const { name, run, preserves = [] } of [lowering, ...optional, ...asserting, SPLIT, ROOTS]) {
    if (PASS_NAMES.indexOf(name) > PASS_NAMES.indexOf(after)) break;
    const input = { module, analyses, checkedPass: origins && name };
    run(input);
    analyses.keepOnly(preserves);
    inspect?.(input, name);
    origins?.note(module, name);
  }
  probing?.finish(module);
  return module;
}
