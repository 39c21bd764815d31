// Loads a part of the command, which the build has made a file of its own, so that no command parses code that it does
// not run. The build also saves the bytecode that V8 made for a part while it was exercised. V8 takes that only if its
// version and flags are the same, and otherwise compiles the text as usual.

import type { Script } from "node:vm";
import { fs, loadVm, require } from "../system/node.js";

export function bytecodeFileOf(file: string): string {
  return file.replace(/cjs$/, "bytecode");
}

/** Evaluates a CommonJS file that requires only Node's own modules. */
export function evaluatePart(file: string): { exports: unknown; script: Script } {
  const bytecode = bytecodeFileOf(file);
  const script = new (loadVm().Script)(
    `(function (module, require, __filename) {${fs.readFileSync(file, "utf8")}\n})`,
    {
      filename: file,
      cachedData: fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined,
    },
  );
  const module = { exports: {} };
  script.runInThisContext()(module, require, file);
  return { exports: module.exports, script };
}
