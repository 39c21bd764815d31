// The module's imports. AssemblyScript names the import module after this file. ../protocol.ts has their codes.

/** Writes bytes, and gives how many the module may buffer before it must write again. */
export declare function write(address: usize, length: u32): u32;
/** Stores the text of a real at `address`, and gives its length. */
export declare function formatReal(value: f64, address: usize): u32;
/** Reads what a READ_ code asks for, and gives a REPLY_ code or a text's length. A number is stored at `result`. */
export declare function read(what: i32, result: usize): i32;
/** Converts a text to a number, and replies as `read` does. */
export declare function parse(address: usize, length: u32, result: usize): i32;
/** Does a BIG_ operation on integers in hexadecimal text, and replies as `read` does. */
export declare function bigint(
  operation: i32,
  left: usize,
  leftLength: u32,
  right: usize,
  rightLength: u32,
  result: usize,
): i32;
/** Copies to `address` the text whose length the host has just given. The module allocates room in between. */
export declare function take(address: usize): void;
/** Gives the host a text to quote in the message of the failure that follows. */
export declare function note(address: usize, length: u32): void;
/** Throws a run-time error. `a` and `b` are numbers that its message may mention, such as two operands' types. */
export declare function fail(failure: i32, a: i64, b: i64): void;
export declare function halt(): void;
/** Reports the heap's size in bytes. `liveWords` counts 8-byte words after a collection, and is -1 after growth. */
export declare function heapChanged(size: u32, liveWords: i32): void;
export declare function seed(): i64;

export declare function exp(x: f64): f64;
export declare function log(x: f64): f64;
export declare function sin(x: f64): f64;
export declare function cos(x: f64): f64;
export declare function atan2(y: f64, x: f64): f64;
export declare function pow(x: f64, y: f64): f64;

// Calls to JavaScript, with values passed as boundary.ts explains. Each is told the height of the shadow stack, below
// which it must leave things alone.
/** The program calls a JavaScript function on an array of operands. */
export declare function called(callee: usize, operands: f64, height: u32): void;
/** The program asks for the value of a variable marked `//dwasm:import`. */
export declare function imported(name: f64, height: u32): void;
/** The program hands over a function marked `//dwasm:export`. */
export declare function exported(name: f64, callee: usize, height: u32): void;
