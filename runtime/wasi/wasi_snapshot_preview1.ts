// The system calls. AssemblyScript names the import module after this file. Each gives 0, or an error's number.

export declare function environ_sizes_get(count: usize, bytes: usize): u32;
export declare function environ_get(pointers: usize, bytes: usize): u32;
export declare function fd_read(stream: u32, vectors: usize, count: u32, done: usize): u32;
export declare function fd_write(stream: u32, vectors: usize, count: u32, done: usize): u32;
export declare function fd_fdstat_get(stream: u32, status: usize): u32;
export declare function clock_time_get(clock: u32, precision: u64, time: usize): u32;
export declare function poll_oneoff(subscriptions: usize, events: usize, count: u32, done: usize): u32;
export declare function random_get(bytes: usize, length: u32): u32;
export declare function proc_exit(status: u32): void;

export const ERROR_AGAIN = 6;
export const ERROR_BAD_STREAM = 8;
export const ERROR_INTERRUPTED = 27;
export const ERROR_OVERFLOW = 61;
export const ERROR_BROKEN_PIPE = 64;
