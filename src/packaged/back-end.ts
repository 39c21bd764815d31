// What takes the place of src/driver/back-end.ts in the library and the playground. It starts Binaryen first.

import type { BackEnd } from "../driver/back-end.js";
import { onceUnlessFailed } from "../support/once.js";
import { startBinaryen } from "./binaryen.js";
import { binaryenCode } from "./code.js";

// The annotation lets a bundler drop Binaryen from a program that never compiles.
const start = /* @__PURE__ */ onceUnlessFailed(async () => {
  const code = await binaryenCode();
  await startBinaryen((imports) => WebAssembly.instantiate(code, imports));
});

/** After a failure, such as a lost download, the next call tries again. */
export async function loadBackEnd(): Promise<BackEnd> {
  await start();
  // Our build makes this a call that evaluates the back end, in the same file. `import` would make a chunk of it, which
  // not every bundler can put into a worker.
  return require("../wasm/module.js") as BackEnd;
}
