// The type of a compiled runtime. It is apart from linker.ts so that the package's declarations need not name Binaryen.

import type { RUNTIMES } from "../../generated/runtime.js";

export type Runtime = (typeof RUNTIMES)["js"];
