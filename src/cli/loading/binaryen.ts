// What takes the place of src/driver/back-end.ts in the command, which has Binaryen's wasm as a file.
//
// Binaryen's constructors and its reading of the runtime would be about a seventh of a short compilation. So the build does
// both, and saves what they leave in Binaryen's memory; see snapshot.ts.

import type { BackEnd } from "../../driver/back-end.js";
import { startBinaryen } from "../../packaged/binaryen.js";
import { onceUnlessFailed } from "../../support/once.js";
import { fs } from "../system/node.js";
import { restoreSnapshot, runtimeIn } from "./snapshot.js";

const read = (path: string): Buffer<ArrayBuffer> => fs.readFileSync(new URL(path, import.meta.url));

async function start(): Promise<BackEnd> {
  // Short of address space, V8 aborts the process when it makes room for code, but only throws for a memory.
  new WebAssembly.Memory({ initial: 1 });
  const snapshot = read("./binaryen.snapshot");
  const code = new WebAssembly.Module(read("../binaryen/binaryen.wasm"));
  // Not `WebAssembly.instantiate`: before Node settles that, it finishes all its work in the background.
  await startBinaryen(async (imports) => restoreSnapshot(snapshot, new WebAssembly.Instance(code, imports)), true);
  // The back end may be evaluated only now that Binaryen has started.
  const backEnd = await import("../../wasm/module.js");
  backEnd.adoptUsualRuntime(runtimeIn(snapshot));
  return backEnd;
}

/** After a failure, such as a lack of memory, the next call tries again. */
export const loadBackEnd = onceUnlessFailed(start);
