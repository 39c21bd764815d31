// Takes the place of src/packaged/code.ts: the command has Binaryen's wasm as a file.

import { fs } from "../system/node.js";

export async function binaryenCode(): Promise<WebAssembly.Module> {
  // Short of address space, V8 aborts the process when it makes room for code, but only throws for a memory.
  new WebAssembly.Memory({ initial: 1 });
  return new WebAssembly.Module(fs.readFileSync(new URL("../binaryen/binaryen.wasm", import.meta.url)));
}
