// Adds a program's functions to a module.

import { WORD } from "../../runtime/heap/layout.js";
import type { FunctionDefinition, Program } from "../ir/nodes.js";
import { listOmittedFunctions } from "../mir/omitted.js";
import { buildMir, type TestOptions } from "../mir/passes/index.js";
import { sizeOf } from "../mir/walk.js";
import type { Listing } from "../source/listing.js";
import type { Assembler } from "./assembler.js";
import type { Constants } from "./constants.js";
import { emitFunction } from "./emit/function.js";
import { Statics, TABLE } from "./emit/statics.js";
import { MOST_LOCALS } from "./engine-limits.js";
import type { ErrorTableBuilder } from "./error-table.js";

/** What the rest of a module must know about the program's code. */
export interface GeneratedCode {
  /** The function that runs the top level. It takes nothing and gives a boxed value. */
  readonly main: string;
  readonly constants: Constants;
  /** Where the globals that the collector must see end. */
  readonly rootsEnd: number;
  /** The size of the shadow stack. */
  readonly stackBytes: number;
  readonly usesHeap: boolean;
  readonly errors: ErrorTableBuilder;
  /** Comments on the functions that have no code of their own. It is empty without `debugInfo`. */
  readonly omitted: Listing;
  /** The function with the most code. */
  readonly longest: FunctionDefinition;
}

export interface CodeOptions extends TestOptions {
  readonly optimize: boolean;
  readonly debugInfo: boolean;
  readonly isTransient?: boolean | undefined;
}

// The shadow stack is sized for recursion of the largest frame, generously, as untouched pages cost nothing. It has
// room for WANTED_DEPTH calls if those fit in USUAL_STACK_BYTES. Else it still has room for GUARANTEED_DEPTH, a margin
// over the 100,000 of docs/limits.md, unless that would pass MOST_STACK_BYTES.
const WANTED_DEPTH = 1_000_000;
const USUAL_STACK_BYTES = 64 << 20;
const GUARANTEED_DEPTH = 110_000;
const MOST_STACK_BYTES = 512 << 20;

function stackBytesFor({ module, reservedSlots }: Statics): number {
  const largest =
    WORD * module.functions.reduce((most, { frame }) => Math.max(most, frame?.isRecursive ? frame.slots : 0), 0);
  const wanted = Math.max(Math.min(largest * WANTED_DEPTH, USUAL_STACK_BYTES), largest * GUARANTEED_DEPTH);
  return reservedSlots * WORD + Math.min(wanted, MOST_STACK_BYTES);
}

export function generateCode(asm: Assembler, program: Program, options: CodeOptions): GeneratedCode {
  const { optimize, debugInfo } = options;
  const mir = buildMir(program, options);
  const statics = new Statics(asm, mir, debugInfo);
  // A debug location needs a file. This one is made up, and its "lines" are the numbers of error-table.ts's marks.
  const file = asm.module.addDebugInfoFileName("marks");
  // The top level comes last, as it sets up what the others turn out to need.
  for (const target of [...mir.functions.filter((other) => other !== mir.main), mir.main])
    emitFunction(statics, target, file);

  // A 64-bit constant, such as the tag of a boxed value, takes about ten bytes each time it is written, so one that is
  // used often goes in a local. No other optimisation of Binaryen's is run here: that is left to the engine.
  for (const target of optimize && !debugInfo && !options.isTransient ? mir.functions : [])
    if (sizeOf(target.body) < MOST_LOCALS / 10)
      asm.module.runPassesOnFunction(statics.nameOf(target), ["const-hoisting"]);

  const entries = [...mir.entries.values()].map((entry) => statics.nameOf(entry));
  asm.module.addTable(TABLE, entries.length, entries.length);
  if (entries.length > 0) asm.module.addActiveElementSegment(TABLE, "entries", entries, asm.int32(0));
  const { constants, rootsEnd, errors } = statics;
  const sizes = new Map(mir.functions.map((target) => [target, sizeOf(target.body)]));
  const longest = mir.functions.reduce((a, b) => ((sizes.get(b) ?? 0) > (sizes.get(a) ?? 0) ? b : a)).definition;
  const usesHeap = mir.functions.some(({ frame }) => frame !== undefined);
  return {
    main: statics.nameOf(mir.main),
    constants,
    rootsEnd,
    stackBytes: stackBytesFor(statics),
    usesHeap,
    errors,
    omitted: debugInfo ? listOmittedFunctions(mir, " ;;") : [],
    longest,
  };
}
