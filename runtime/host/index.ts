// `dwasm/runtime`: all that a page needs to run built modules.

export { RuntimeError } from "./errors.js";
export { type RunOptions, run } from "./run.js";
