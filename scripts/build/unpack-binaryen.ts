// Takes the package `binaryen` apart, into generated/binaryen.
//
// The package is one file of 15 MB: Emscripten's glue, with the wasm inside it as a string literal. Parsing that literal
// is most of the time that importing it takes, and its `await` and `node:module` defeat bundlers. src/packaged puts the
// pieces together again.

import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { deflateSync } from "node:zlib";
import { digestOf } from "./steps.js";

const FOLDER = "generated/binaryen";
const CHANGED = "this version of Binaryen is laid out differently; adapt scripts/build/unpack-binaryen.ts";

/** Each makes the glue take the path that it takes in a browser, or leaves starting it to us. */
const EDITS: readonly (readonly [RegExp, string])[] = [
  [/globalThis\.process\?\.versions\?\.node/g, "false"],
  [/import\("node:module"\)/g, "{}"],
  [/import\.meta\.url/g, '""'],
  // This is the call of the constructors.
  [/([\w$]+\.[\w$]+\(\)),(?=[\w$]+=!1,([\w$]+)\.onRuntimeInitialized)/, "$2.isRestored||$1,"],
  [/var [\w$]+=await ([\w$]+)\(\),[\w$]+=[\w$]+;export\{[\w$]+ as default\};\s*$/, "export default $1;\n"],
];

function splitAtWasm(script: string): { glue: string; wasm: Uint8Array } {
  const start = script.indexOf("`\\0asm");
  let end = start + 1;
  while (end < script.length && script[end] !== "`") end += script[end] === "\\" ? 2 : 1;
  if (start < 0 || end >= script.length) throw new Error(CHANGED);
  const wasm = Buffer.from(runInNewContext(script.slice(start, end + 1)), "latin1");
  if (!WebAssembly.validate(wasm)) throw new Error(CHANGED);
  return { glue: `${script.slice(0, start)}""${script.slice(end + 1)}`, wasm };
}

function edited(glue: string): string {
  return EDITS.reduce((text, [pattern, replacement]) => {
    if (text.search(pattern) < 0) throw new Error(CHANGED);
    return text.replace(pattern, replacement);
  }, glue);
}

export function unpackBinaryen(): void {
  const stamp = join(FOLDER, `${digestOf(["scripts/build/unpack-binaryen.ts"], ["binaryen"])}.done`);
  if (existsSync(stamp)) return;
  const { glue, wasm } = splitAtWasm(readFileSync("node_modules/binaryen/index.js", "utf8"));
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  writeFileSync(join(FOLDER, "binaryen.wasm"), wasm);
  writeFileSync(join(FOLDER, "binaryen-glue.js"), edited(glue));
  writeFileSync(join(FOLDER, "binaryen-embedded.js"), `export default "${deflateSync(wasm).toString("base64")}";\n`);
  copyFileSync("node_modules/binaryen/LICENSE", join(FOLDER, "LICENSE"));
  writeFileSync(stamp, "");
}
