// Builds a module that counts its own work: `compileWith(source, options, { instrument: forProfile })`.

import { CACHE_MODEL_BYTES, ROW_BYTES } from "../../runtime/heap/accounts.js";
import type { Program } from "../ir/nodes.js";
import type { Probing } from "../mir/passes/index.js";
import type { ModuleOptions } from "../wasm/module.js";
import { Causes } from "./causes.js";
import { Counting } from "./counting.js";
import { countsBytes, type ProfileMap, withMap } from "./map.js";
import { metered } from "./metering.js";
import { Survey } from "./survey.js";

/** What one compilation does differently. */
export interface Instrumented {
  readonly options: Pick<ModuleOptions, "probingOf" | "adaptRuntime">;
  /** Adds to the finished module what a `Recorder` needs. */
  finish(wasm: Uint8Array): Uint8Array;
}

export function forProfile(): Instrumented {
  let map: ProfileMap | undefined;
  const probingOf = (program: Program): Probing => {
    const survey = new Survey(program);
    return {
      marksAt: survey.marksAt,
      finish(module) {
        const causes = new Causes();
        const counting = new Counting(survey, causes);
        for (const target of module.functions) counting.addTo(target, target === module.main);
        const { lines, functions, places, marks } = survey;
        map = { lines, functions, places, marks, counters: counting.counters, causes: causes.names };
        // The rows start on a multiple of their size, which may be up to a row further on.
        module.reservedBytes = CACHE_MODEL_BYTES + countsBytes(map) + ROW_BYTES;
      },
    };
  };
  return { options: { probingOf, adaptRuntime: metered }, finish: (wasm) => (map ? withMap(wasm, map) : wasm) };
}
