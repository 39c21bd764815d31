// Compiles runtime/heap with AssemblyScript, and prints both its forms as JSON. `generate.ts` runs this as a process.

import asc from "assemblyscript/asc";
import binaryen from "binaryen";
import { FEATURES, RUNTIME_PREFIX } from "../../src/wasm/assembler.js";

/** The in-module runtime, in base64: with short names, and without exports, so that what a program leaves unused can go. */
async function compileRuntime(stress: boolean): Promise<string> {
  let text = "";
  const flags = `-O3 --debug --noAssert --runtime stub --use abort= --use STRESS=${Number(stress)} --disableWarning 201 -t runtime.wat`;
  const { error, stderr } = await asc.main(["runtime/heap/index.ts", ...flags.split(" ")], {
    writeFile(_name, contents) {
      text = String(contents);
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  const module = binaryen.parseText(
    text.replace(/^ \(export .*\n/gm, "").replace(/\$(runtime\/heap\/\w+\/|(?=~lib\/))/g, `$${RUNTIME_PREFIX}`),
  );
  module.setFeatures(FEATURES);
  binaryen.setDebugInfo(true);
  return Buffer.from(module.emitBinary()).toString("base64");
}

console.log(JSON.stringify([await compileRuntime(false), await compileRuntime(true)]));
