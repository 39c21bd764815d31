// What the rest of the compiler needs of the MIR, other than to emit it.

import type { Program } from "../ir/nodes.js";
import type { Listing } from "../source/listing.js";
import { buildMir, type MirOptions } from "./passes/index.js";
import { listModule } from "./print.js";

export { PASS_NAMES } from "./passes/index.js";

export function listMir(program: Program, options: Pick<MirOptions, "optimize" | "after"> = {}): Listing {
  return listModule(buildMir(program, options));
}
