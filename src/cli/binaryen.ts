// Takes the place of src/packaged/code.ts: the command has Binaryen's wasm as a file.

import { fs } from "./node.js";

export async function binaryenCode(): Promise<WebAssembly.Module> {
  return new WebAssembly.Module(fs.readFileSync(new URL("../binaryen/binaryen.wasm", import.meta.url)));
}
