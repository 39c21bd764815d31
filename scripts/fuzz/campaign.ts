// Compares the four modes on generated programs, and shrinks the first on which they differ.

import fc from "fast-check";
import { agreedOutcome } from "./compare.js";
import { programs } from "./programs.js";

export interface Campaign {
  readonly tried: number;
  /** How many ran to their end without an error. */
  readonly finished: number;
  readonly difference: string | undefined;
}

export async function campaign(seed: number, count: number, shrinks = true): Promise<Campaign> {
  let finished = 0;
  const property = fc.asyncProperty(programs, async ({ source, bigint, input }) => {
    const { error } = await agreedOutcome(source, { bigint, input });
    if (error === undefined) finished++;
    else if (!error.includes("runtime error")) throw new Error(`the generator wrote a program that is not D: ${error}`);
  });
  const { numRuns, counterexample, errorInstance } = await fc.check(property, {
    seed,
    numRuns: count,
    endOnFailure: !shrinks,
  });
  const [program] = counterexample ?? [];
  const difference = program && `${program.bigint ? "// options: bigint\n" : ""}${program.source}\n${errorInstance}`;
  return { tried: numRuns, finished, difference };
}
