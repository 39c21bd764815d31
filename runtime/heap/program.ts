// What the runtime needs of the program. These are imports only until the compiler defines them.

/** Calls a function on the `count` values that start at the address `operands`. */
export declare function invoke(callee: u64, count: u32, operands: usize): u64;
