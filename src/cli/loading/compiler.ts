// The compiler, loaded at its first use.

import type { compileWith } from "../../driver/compile.js";
import { forBriefUse } from "./engine.js";

export const compileSource: typeof compileWith = async (source, options, extras) => {
  const compiler = await import("../../driver/compile.js");
  return forBriefUse(() => compiler.compileWith(source, options, extras));
};
