// `dwasm/runtime`: all that a page needs to run built modules.

export { RuntimeError } from "./errors.js";
export { type Real, real } from "./from-javascript.js";
export { instantiate, type RunOptions, run } from "./run.js";
export { release } from "./wrappers.js";
