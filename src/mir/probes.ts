// The instructions that a build for a profile adds. src/profile says where they go, and no other build has any.
//
// A probe touches nothing that the program can see. Its offsets count from the start of the memory that the profile
// has for itself, and runtime/heap/accounts.ts explains the accounts there.

export type Probe =
  /** Lowering leaves this where some statements, turns or calls start. It is replaced after the last pass. */
  | { readonly does: "mark"; readonly marks: readonly number[] }
  /** Tells the host where the profile's memory is. */
  | { readonly does: "start" }
  /** Adds one to a counter. If it `ticks`, it also gives the host a turn now and then. */
  | { readonly does: "count"; readonly offset: number; readonly ticks: boolean }
  /**
   * Names the account that the next instruction's callee will charge its work to: the one that `enter` took, if there is
   * no offset. Unless it `isForCall` of a function, it only takes effect on a path that does call the runtime.
   */
  | { readonly does: "choose"; readonly offset: number | undefined; readonly isForCall: boolean }
  /**
   * Looks for an address in the model of the cache, and charges an account, named as for `choose`, if it is not there.
   * Its operands are an object, or an array's store and a key.
   */
  | { readonly does: "touch"; readonly offset: number | undefined }
  /** Puts its operand, a new object, into the model of the cache. */
  | { readonly does: "fill" }
  // The last two are for code of the library, which works for whichever line called it.
  /** Takes over the caller's account. If that is for the line's own code, it takes the line's account for `cause`. */
  | { readonly does: "enter"; readonly cause: number }
  /** Adds to the account that `enter` took. */
  | { readonly does: "charge"; readonly cost: number; readonly ticks: boolean };
