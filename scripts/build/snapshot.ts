// Starts Binaryen, has it read the runtime, and saves its memory for the command; see src/cli/loading/snapshot.ts.
// `command.ts` runs this as a process.

import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type binaryen from "binaryen";
import { RUNTIMES } from "../../generated/runtime.js";
import { memoryOf, takeSnapshot } from "../../src/cli/loading/snapshot.js";

const { default: glue } = await import(pathToFileURL("generated/binaryen/binaryen-glue.js").href);
const code = new WebAssembly.Module(readFileSync("generated/binaryen/binaryen.wasm"));

let instance!: WebAssembly.Instance;
let before!: Buffer;
const started: typeof binaryen = await glue({
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void {
    instance = new WebAssembly.Instance(code, imports);
    before = Buffer.from(memoryOf(instance));
    receive(instance);
  },
});
const runtime = started.readBinary(Buffer.from(RUNTIMES.js.code, "base64"));
writeFileSync("dist/cli/binaryen.snapshot", takeSnapshot(before, memoryOf(instance), runtime.ptr));
