// Short ways into the library.

import { outcomeOf } from "../../scripts/fuzz/compare.js";
import { compileWith } from "../../src/driver/compile.js";
import { compile, run } from "../../src/index.js";

export { agreedOutcome, MODES, outcomeOf } from "../../scripts/fuzz/compare.js";

export function outcomeOfModule(wasm, options = {}) {
  return outcomeOf((_, given) => run(wasm, given), "", options);
}

export async function errorOf(engine, source, options = {}) {
  try {
    await engine(source, { write() {}, ...options });
  } catch (error) {
    return error;
  }
  throw new Error("the program did not fail");
}

export async function textFormatOf(source, options = {}) {
  return (await compileWith(source, options, { text: true })).text;
}

export async function wasmOf(source, options = {}) {
  return (await compile(source, options)).wasm;
}
