// The analyses of a whole module that passes share. Each is worked out when a pass first asks for it. The pass runner
// owns this cache. After each pass, it discards every result that the pass does not promise to preserve.

import type { Global, MirModule, Value } from "../nodes.js";
import { isConstant } from "../values.js";
import { forEachInstruction } from "../walk.js";
import { Initialisation } from "./initialisation.js";
import { WriteSummaries } from "./writes.js";

/** The globals that are initialised to a constant, and never stored to again. */
function findConstantGlobals({ functions }: MirModule): ReadonlyMap<Global, Value | undefined> {
  const values = new Map<Global, Value | undefined>();
  for (const { body } of functions) {
    forEachInstruction(body, ({ kind, operation, operands }) => {
      // The access of a global that is never assigned after its declaration lists no writes.
      if (kind !== "storeGlobal" || operation.access.contents.writes.length > 0) return;
      const [value] = operands;
      values.set(operation.global, isConstant(value) && !values.has(operation.global) ? value : undefined);
    });
  }
  return values;
}

interface Results {
  writes: WriteSummaries;
  constantGlobals: ReadonlyMap<Global, Value | undefined>;
}

export type AnalysisName = keyof Results;

export class Analyses {
  private results: Partial<Results> = {};
  /** This is read off the IR, which no pass changes, so it is never discarded. */
  private knownInitialisation: Initialisation | undefined;

  constructor(private readonly module: MirModule) {}

  get writes(): WriteSummaries {
    this.results.writes ??= new WriteSummaries(this.module);
    return this.results.writes;
  }

  get constantGlobals(): Results["constantGlobals"] {
    this.results.constantGlobals ??= findConstantGlobals(this.module);
    return this.results.constantGlobals;
  }

  get initialisation(): Initialisation {
    this.knownInitialisation ??= new Initialisation(this.module.program);
    return this.knownInitialisation;
  }

  keepOnly(preserved: readonly AnalysisName[]): void {
    this.results = Object.fromEntries(preserved.map((name) => [name, this.results[name]]));
  }

  /** Whether a pass has broken its promise: the code now has a write that the cached summaries miss. */
  areStale(): boolean {
    return this.results.writes?.covers(new WriteSummaries(this.module)) === false;
  }
}

/** What a pass is given to work on. */
export interface PassInput {
  readonly module: MirModule;
  readonly analyses: Analyses;
  /**
   * The pass's name, set only in the checking mode: the build for tests that asserts what the optimiser assumed. Where
   * the pass removes or hoists a load, it must then leave a `recheck`, an instruction that loads again and compares. A
   * mismatch is blamed on this name.
   */
  readonly checkedPass: string | undefined;
}
