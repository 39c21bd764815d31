// Puts one program through the checks: each rival of the oracle, and the warnings.

import { FALSE_FACT } from "../../src/mir/checking/asserter.js";
import { differenceOf, MOST_PLAIN_WORK, RIVALS, type Rival } from "./compare.js";
import type { GeneratedProgram } from "./generators.js";
import { shuffledPasses } from "./modes.js";
import type { Executor, Observation } from "./observe.js";
import { observePlain } from "./plain/evaluator.js";
import { Timeout } from "./supervisor.js";
import { checkWarnings } from "./warnings.js";

export type Check = Rival | "warnings";
export const CHECKS: readonly Check[] = [...RIVALS, "warnings"];

/** Under gc-stress, a megabyte of text takes about a second to make, so a program that prints more would seem to hang. */
const MOST_STRESSED_OUTPUT = 1 << 20;

export interface Fault {
  /** It names the oracle if that refused the program, or broke. */
  readonly check: Check | Oracle;
  /** Stays the same while a program is reduced, so that the reducer does not wander off to another fault. */
  readonly kind: string;
  readonly details: string;
}

export interface Verdict {
  /** A program that uses up the stack, the heap or our patience is "skipped": engines may differ on where that happens. */
  readonly ending: "finished" | "failed" | "skipped";
  readonly fault?: Fault;
}

function crash(check: Fault["check"], error: unknown): Fault {
  const details = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return { check, kind: String(error).replace(/\d+/g, "N").slice(0, 40), details };
}

async function faultIn(
  program: GeneratedProgram,
  expected: Observation,
  check: Check,
  execute: Executor,
): Promise<Fault | undefined> {
  try {
    if (check === "warnings") {
      const [details] = (await checkWarnings(program.source, program.options)).disproved;
      return details === undefined ? undefined : { check, kind: "a false warning", details };
    }
    const details = await differenceOf(check, program, expected, execute);
    if (details === undefined) return undefined;
    return { check, kind: details.includes(FALSE_FACT) ? "a false fact" : "another outcome", details };
  } catch (error) {
    return crash(check, error);
  }
}

/** Who says what a program should do. The interpreter takes over the runs that the plain evaluator gives up. */
export type Oracle = "interpreter" | "plain";

async function expectedOf(
  { source, options }: GeneratedProgram,
  execute: Executor,
  oracle: Oracle,
): Promise<Observation> {
  const plain = oracle === "plain" ? await observePlain(source, options, MOST_PLAIN_WORK) : undefined;
  return plain && !plain.hasGivenUp ? plain.observation : execute({ code: source, options });
}

export async function judge(
  program: GeneratedProgram,
  execute: Executor,
  checks = CHECKS,
  oracle: Oracle = "interpreter",
): Promise<Verdict> {
  let expected: Observation;
  try {
    expected = await expectedOf(program, execute, oracle);
  } catch (error) {
    return error instanceof Timeout ? { ending: "skipped" } : { ending: "failed", fault: crash(oracle, error) };
  }
  const { error } = expected;
  if (error !== undefined && /stack overflow|out of memory/.test(error)) return { ending: "skipped" };
  if (error !== undefined && !error.includes("runtime error")) {
    const kind = `refused: ${/error: (.{0,20})/.exec(error)?.[1]}`;
    return { ending: "failed", fault: { check: oracle, kind, details: error } };
  }
  const ending = error === undefined ? "finished" : "failed";
  for (const check of checks) {
    if (check === "gc-stress" && expected.output.length > MOST_STRESSED_OUTPUT) continue;
    const fault = await faultIn(program, expected, check, execute);
    if (fault === undefined) continue;
    const passes = check === "shuffled" ? `\nthe passes were ${shuffledPasses(program.seed).join(", ")}` : "";
    return { ending, fault: { ...fault, details: fault.details + passes } };
  }
  return { ending };
}
