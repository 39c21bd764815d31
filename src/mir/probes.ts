// The instructions that a build for a profile adds. src/profile says where they go, and no other build has any.
//
// A probe touches nothing that the program can see. Its offsets count from the start of the memory that the profile has
// for itself, which runtime/heap/accounts.ts draws. That memory has:
//
//   accounts        Sums of cost. Each source line has one for each "cause" of work: its own code, the collector,
//                   `sort`, and so on. The runtime and the library charge their work to the current account.
//   a cache model   A simulation of the processor's cache, by which cache misses are counted.
//
// A probe that `ticks` also calls the host now and then, so that the host can report progress.

export type Probe =
  /**
   * A placeholder that lowering leaves where a statement, a loop's turn or a function's body starts. `marks` are the
   * indices of those events in the profile. After the last pass, src/profile puts counters in its place.
   */
  | { readonly does: "mark"; readonly marks: readonly number[] }
  /** Tells the host where the profile's memory is. */
  | { readonly does: "start" }
  /** Adds one to the counter at `offset`. */
  | { readonly does: "count"; readonly offset: number; readonly ticks: boolean }
  /**
   * Sets the current account, for the function that the next instruction calls. Without an `offset`, it is the account
   * that `enter` saved. `isForCall` is set if that instruction calls a compiled function. Otherwise it may call the
   * runtime, and the account is only set on the path that does.
   */
  | { readonly does: "setAccount"; readonly offset: number | undefined; readonly isForCall: boolean }
  /**
   * Simulates an access to an object, or to an element, given as the array's buffer and a key. A miss in the cache
   * model is charged to the account at `offset`, or else to the one that `enter` saved.
   */
  | { readonly does: "touch"; readonly offset: number | undefined }
  /** Puts its operand, a new object, into the cache model, with no charge for a miss. */
  | { readonly does: "cacheNewObject" }
  // The last two are for library functions, whose work is charged to whichever line called them.
  /**
   * Saves the account that this function will charge. If the user's own code called it, that is the calling line's
   * account for `cause`. If other library code did, it is the current account, so the outermost cause gets the cost.
   */
  | { readonly does: "enter"; readonly cause: number }
  /** Adds `cost` to the account that `enter` saved. */
  | { readonly does: "charge"; readonly cost: number; readonly ticks: boolean };
