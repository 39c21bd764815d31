// The library. Everything exported here is a promise to users, so little is.

export { RuntimeError } from "../runtime/host/errors.js";
export { type Real, real } from "../runtime/host/from-javascript.js";
export { instantiate, type RunOptions, run } from "../runtime/host/run.js";
export { release } from "../runtime/host/wrappers.js";
export { check } from "./driver/check.js";
export { type CompileOptions, type CompileResult, compile } from "./driver/compile.js";
export { type InterpretOptions, interpret } from "./driver/interpret.js";
export type { SourceOptions } from "./driver/translate.js";
export { CompileError, type Diagnostic } from "./source/diagnostics.js";
