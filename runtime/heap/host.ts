// The module's imports. AssemblyScript names the import module after this file.

/** Writes bytes, and gives how many the module may collect before it must write again. */
export declare function write(address: usize, length: u32): u32;
export declare function formatReal(value: f64, address: usize): u32;
export declare function read(what: i32, result: usize): i32;
export declare function parse(address: usize, length: u32, result: usize): i32;
export declare function bigint(
  operation: i32,
  left: usize,
  leftLength: u32,
  right: usize,
  rightLength: u32,
  result: usize,
): i32;
export declare function take(address: usize): void;
export declare function note(address: usize, length: u32): void;
export declare function fail(failure: i32, a: i64, b: i64): void;
export declare function halt(): void;
export declare function heapChanged(size: u32, live: i32): void;
export declare function seed(): i64;

export declare function exp(x: f64): f64;
export declare function log(x: f64): f64;
export declare function sin(x: f64): f64;
export declare function cos(x: f64): f64;
export declare function atan2(y: f64, x: f64): f64;
export declare function pow(x: f64, y: f64): f64;

// See boundary.ts. Each is told the height of the shadow stack, below which it must leave things alone.
export declare function called(callee: usize, operands: f64, height: u32): void;
export declare function imported(name: f64, height: u32): void;
export declare function exported(name: f64, callee: usize, height: u32): void;
