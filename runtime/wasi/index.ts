// The host of a module built for WASI. It lives inside the module: the build puts each function here in the place
// of the import of the same name in runtime/heap/host.ts. runtime/host does the same work in JavaScript.

export { seed, startWasi } from "./environment";
export { read, startInput, take } from "./input";
export { note } from "./notes";
export { parse } from "./numerals";
export { halt, write } from "./output";
export { formatReal } from "./reals";
export { fail } from "./report";

export function heapChanged(_size: u32, _live: i32): void {}

/** A module for WASI does all its own arithmetic, and never calls this. */
export function bigint(_operation: i32, _a: usize, _aLength: u32, _b: usize, _bLength: u32, _result: usize): i32 {
  return unreachable();
}

export function exp(x: f64): f64 {
  return Math.exp(x);
}

export function log(x: f64): f64 {
  return Math.log(x);
}

export function sin(x: f64): f64 {
  return Math.sin(x);
}

export function cos(x: f64): f64 {
  return Math.cos(x);
}

export function atan2(y: f64, x: f64): f64 {
  return Math.atan2(y, x);
}

export function pow(x: f64, y: f64): f64 {
  return x ** y;
}
