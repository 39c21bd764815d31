// What takes the place of src/driver/back-end.ts in the library and the playground. It starts Binaryen first.

import type { BackEnd } from "../driver/back-end.js";
import { startBinaryen } from "./binaryen.js";
import { binaryenCode } from "./code.js";

let started: Promise<void> | undefined;

/** After a failure, such as a lost download, the next call tries again. */
export async function loadBackEnd(): Promise<BackEnd> {
  started ??= binaryenCode().then((code) => startBinaryen((imports) => WebAssembly.instantiate(code, imports)));
  try {
    await started;
  } catch (error) {
    started = undefined;
    throw error;
  }
  // Our build makes this a call that evaluates the back end, in the same file. `import` would make a chunk of it, which
  // not every bundler can put into a worker.
  return require("../wasm/module.js") as BackEnd;
}
