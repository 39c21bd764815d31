// How a test's result gets out of an interpreter whose habits are unknown.
//
// Interpreters lay out reals, booleans and arrays in their own ways, may write no separators, and may dump their tokens
// or trees around the output. So a program prints only *markers*: integers near 700000, which are computed and so stand
// nowhere in its text. They must come in order, and all else in the output is ignored.
//
//   var mark := 700000
//   print mark + 9001        the program has started
//   var first := 7 / 2
//   print mark + first       700003 says that 7 / 2 is 3
//   print mark + 9009        it has reached its end; if an error is due, this must not come
//
// Markers have six digits because C++ prints no more of a double, in which some interpreters keep their integers.

import { withoutColours } from "../testing/text.js";
import { type CommandRun, PASSED, type Verdict, verdictOnEnding } from "../testing/verdict.js";

const MARK = 700_000;
const STARTED = 9001;
const FINISHED = 9009;
export const FIRST_MARKER = markerFor(STARTED);
export const LAST_MARKER = markerFor(FINISHED);

/** A value may be this far from zero, and its marker is then still none of the program's own two. */
export const LARGEST_VALUE = 9000;

export function markerFor(value: number): string {
  return String(MARK + value);
}

/** A whole program, from the statements between its first and last markers. */
export function framed(lines: readonly string[]): string {
  return [`var mark := ${MARK}`, `print mark + ${STARTED}`, ...lines, `print mark + ${FINISHED}`, ""].join("\n");
}

/** Something that must be in the output: a marker, or the text of a string. */
export interface Reading {
  readonly text: string;
  /** What a marker is the value of, so that a wrong one can be put into words. A boolean's marker is of 1 or 0. */
  readonly of?: { readonly expression: string; readonly type: "int" | "bool" };
}

export interface Experiment {
  readonly source: string;
  readonly readings: readonly Reading[];
  /** Whether the program must reach its end, must stop with an error, or may do either. */
  readonly finishes: "always" | "never" | "perhaps";
}

/** Also matches "700,003" and "700003.0", but not "700003.5". What follows a point may be the next marker, though. */
function patternFor(text: string): RegExp {
  const [, thousands, units] = /^(-?\d{3})(\d{3})$/.exec(text) ?? [];
  if (units === undefined) return new RegExp(text.replace(/[^\w\s]/g, "\\$&"), "g");
  return new RegExp(String.raw`${thousands}[,.' _\u00a0\u202f]?${units}(?!\.0*(?![67]\d{5})[1-9])`, "g");
}

/** How many of the texts come in the output, one after another, before one is missing. */
function countInOrder(output: string, texts: readonly string[]): number {
  let position = 0;
  for (const [index, text] of texts.entries()) {
    const pattern = patternFor(text);
    pattern.lastIndex = position;
    if (!pattern.test(output)) return index;
    position = pattern.lastIndex;
  }
  return texts.length;
}

/**
 * How often a run's output has the last marker. An interpreter that folds constants and shows its work has it more
 * than once in a program that finishes, and so may have it in one that does not.
 */
export function copiesOfLastMarker({ stdout }: CommandRun): number {
  return withoutColours(stdout).match(patternFor(LAST_MARKER))?.length ?? 0;
}

/** The output from where the program seems to start, which leaves out any dump before that. */
export function outputFromStart({ stdout }: CommandRun): string {
  return stdout.slice(Math.max(0, stdout.lastIndexOf(FIRST_MARKER)));
}

function valueText(marker: string, type: "int" | "bool"): string {
  const value = Number((Number(marker) - MARK).toFixed(6));
  return type === "bool" ? String(value === 1) : String(value);
}

/** Names the first reading that did not come, and the value that came in its place if that can be told. */
function describeWrongReading(readings: readonly Reading[], run: CommandRun): string {
  const output = outputFromStart(run).slice(FIRST_MARKER.length);
  const numbers = output.split(LAST_MARKER)[0]?.match(/[67]\d{5}(\.\d+)?/g) ?? [];
  const areAligned = numbers.length === readings.length && readings.every(({ of }) => of !== undefined);
  const texts = readings.map(({ text }) => text);
  const position = areAligned
    ? texts.findIndex((text, index) => Number(text) !== Number(numbers[index]))
    : countInOrder(output, texts);
  const reading = readings[position];
  if (reading === undefined) return "the output is not as expected";
  if (reading.of === undefined) return `it did not print ${reading.text}`;
  const { expression, type } = reading.of;
  const instead = areAligned ? `, but it was ${valueText(numbers[position] ?? "", type)}` : "";
  return `${expression} should be ${valueText(reading.text, type)}${instead}`;
}

/** `usualCopies` is the `copiesOfLastMarker` of a program that is known to have finished. */
export function judgeExperiment({ readings, finishes }: Experiment, run: CommandRun, usualCopies = 1): Verdict {
  const stopped = verdictOnEnding(run.ending);
  if (stopped?.outcome === "crashed" && finishes === "never")
    return { ...stopped, message: `${stopped.message}, where it should report an error and exit` };
  if (stopped) return stopped;
  const output = withoutColours(run.stdout);
  const framing = countInOrder(output, [FIRST_MARKER, LAST_MARKER]);
  const hasFinished = framing === 2 && copiesOfLastMarker(run) >= usualCopies;
  if (finishes === "never")
    return hasFinished ? { outcome: "wrong", message: "it should stop with an error, but ran to its end" } : PASSED;

  const expected = [FIRST_MARKER, ...readings.map(({ text }) => text), LAST_MARKER];
  if (countInOrder(output, expected) === expected.length) return PASSED;
  if (finishes === "perhaps" && !hasFinished) return PASSED;
  if (framing === 0) return { outcome: "refused", message: "the program did not start, though it is a correct one" };
  if (framing === 1) return { outcome: "wrong", message: "the program stopped before its end" };
  return { outcome: "wrong", message: describeWrongReading(readings, run) };
}
