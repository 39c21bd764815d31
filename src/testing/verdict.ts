// How a test can end, for both `dwasm test` and `dwasm conform`, and the verdicts that do not depend on its output.

/** A program is "refused" if it should have run, and did not even start. */
export type Outcome = "passed" | "wrong" | "refused" | "crashed" | "timeout" | "skipped";

export interface Verdict {
  readonly outcome: Outcome;
  /** Why the test did not pass, in one line. */
  readonly message?: string | undefined;
}

export const PASSED: Verdict = { outcome: "passed" };

export function isFailure({ outcome }: Verdict): boolean {
  return outcome !== "passed" && outcome !== "skipped";
}

/** How a run of a program came to its end. We stop it after a "timeout", or a "flood" of output. */
export type Ending =
  | { readonly kind: "exit"; readonly status: number }
  | { readonly kind: "crash"; readonly cause: string }
  | { readonly kind: "timeout"; readonly seconds: number }
  | { readonly kind: "flood" };

/** All that can be seen of one run of someone's interpreter. */
export interface CommandRun {
  readonly stdout: string;
  readonly stderr: string;
  readonly ending: Ending;
}

/** A run that writes this much more than was expected of it is taken to be printing without end. */
export const FLOOD_SIZE = 8 * 2 ** 20;

/** Any exit status is in order, as interpreters use them in all ways. The other endings fail a test whatever it printed. */
export function verdictOnEnding(ending: Ending): Verdict | undefined {
  switch (ending.kind) {
    case "exit":
      return undefined;
    case "crash":
      return { outcome: "crashed", message: `it crashed: ${ending.cause}` };
    case "timeout":
      return { outcome: "timeout", message: `it was still running after ${ending.seconds} s, and was stopped` };
    case "flood":
      return { outcome: "timeout", message: "it printed without end, and was stopped" };
  }
}
