// Gives a program that runs in the worker the process's standard streams.

import type { Surroundings } from "../../../runtime/host/options.js";
import { isTerminal, STDOUT, standardInput, writeOutput } from "../system/terminal.js";
import { tellMainThread } from "./relay.js";
import { SharedOutput } from "./shared-output.js";

/** Each output statement is a system call. That suits a terminal, and needs no other thread. */
export function plainSurroundings(): Surroundings {
  return { write: writeOutput, input: standardInput(), unbuffered: true };
}

/** All that `run` printed has been written when this ends, so an error's report comes after it. */
export async function withStandardStreams(run: (surroundings: Surroundings) => Promise<void>): Promise<void> {
  const plain = { ...plainSurroundings(), largeStack: true };
  if (isTerminal(STDOUT)) return run(plain);

  const output = new SharedOutput();
  tellMainThread("output", output.shared);
  const read = standardInput();
  const input = (): string | undefined => {
    // Whoever supplies the input may be waiting for a prompt.
    output.flush();
    return read();
  };
  try {
    await run({ ...plain, input, write: output.write, writeBytes: output.writeBytes });
  } finally {
    output.flush();
  }
}
