// The script inside what `--emit js` writes: the host, and what makes the file a program when it is started as one.
// It also runs in browsers and passes through bundlers, so it imports nothing of Node's: it asks `process`.

import { FIRST_LINE, LAST_LINE } from "../../driver/emitted-lines.js";

export * from "../../../runtime/host/index.js";

/** With these, Node's first argument is not the file that it runs. */
const EVALUATES = /^(-[ep]+|--eval|--print)(=|$)/;

function isMain(url: string): boolean {
  const { Deno, process } = globalThis as { Deno?: { mainModule: string }; process?: NodeJS.Process };
  // Deno would ask the user's permission to look at files.
  if (Deno) return Deno.mainModule === url;
  const started = process?.argv?.[1];
  if (!started || !process.getBuiltinModule || process.execArgv.some((word) => EVALUATES.test(word))) return false;
  try {
    const { readFileSync, realpathSync } = process.getBuiltinModule("node:fs");
    const file = realpathSync(new URL(url));
    if (realpathSync(process.getBuiltinModule("node:module").createRequire(url).resolve(started)) !== file)
      return false;
    // Bundled into someone's program, this code has that program's address.
    const text = readFileSync(file, "utf8").replace(/^#!.*/, "").trim();
    return text.startsWith(FIRST_LINE) && text.endsWith(LAST_LINE);
  } catch {
    return false;
  }
}

export function runIfMain(url: string, wasm: Uint8Array): void {
  if (isMain(url)) void import("./process.js").then(({ runAsProcess }) => runAsProcess(url, wasm));
}
