// Short ways into the library.

import { agreedOutcome as agreedOutcomeWith, withoutTrace } from "../../scripts/fuzz/compare.js";
import { compileWith } from "../../src/driver/compile.js";
import { compile } from "../../src/index.js";
import { executeAside } from "./aside.js";

export { MODES, outcomeOf } from "../../scripts/fuzz/compare.js";

export function agreedOutcome(source, options = {}) {
  return agreedOutcomeWith(source, options, executeAside);
}

export async function outcomeOfModule(wasm, options = {}) {
  return withoutTrace(await executeAside({ code: wasm, options }));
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
