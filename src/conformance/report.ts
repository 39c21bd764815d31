// The results of `dwasm conform`, as text for people and as data for graders.

import { linesOf } from "../testing/format.js";
import { counted, excerpt, type Paint } from "../testing/text.js";
import { isFailure } from "../testing/verdict.js";
import type { Trial } from "./examiner.js";
import type { GeneratedResult } from "./generator/search.js";
import { type Experiment, FIRST_MARKER, LAST_MARKER, outputFromStart } from "./markers.js";
import type { ConformanceResult } from "./run.js";

export interface Presentation {
  readonly paint: Paint;
  /** The command line that runs `conform` again on the same interpreter, with these options. */
  repeat(...options: string[]): string;
}

const LEGEND = [
  "Interpreters print values in their own ways, so each program prints markers: 700003 stands for 3, and 700001 for true.",
  `${FIRST_MARKER} comes first and ${LAST_MARKER} last, unless an error is due. All other output is ignored.`,
].join("\n");

export function counts({ test }: ConformanceResult): boolean {
  return test.basis === "specification";
}

function field(label: string, lines: readonly string[]): string[] {
  return lines.map((line, index) => `  ${(index === 0 ? `${label}:` : "").padEnd(10)}${line}`.trimEnd());
}

function expectedText({ readings, finishes }: Experiment): string {
  if (finishes === "never") return `an error, and so no ${LAST_MARKER}`;
  const texts = [FIRST_MARKER, ...readings.map(({ text }) => text), LAST_MARKER].join(" ");
  return finishes === "perhaps" ? `${texts}, or an error` : texts;
}

/** The program, what it should have printed, and what it did. */
function evidence(experiment: Experiment, { source, run }: Trial): string[] {
  const shown = (text: string): string[] => excerpt(linesOf(text).filter((line) => line.trim() !== ""));
  const output = shown(outputFromStart(run));
  const isMarkersOnly = output.every((line) => /^[\d. ]+$/.test(line));
  const { ending } = run;
  return [
    ...field("program", linesOf(source.replaceAll("\r", ""))),
    ...field("expected", [expectedText(experiment)]),
    ...field("came", isMarkersOnly ? [output.map((line) => line.trim()).join(" ") || "(nothing)"] : output),
    ...field("stderr", shown(run.stderr)),
    ...field("status", ending.kind === "exit" && ending.status !== 0 ? [String(ending.status)] : []),
  ];
}

function failureText(result: ConformanceResult, all: readonly ConformanceResult[], { paint, repeat }: Presentation) {
  const { test, trial, outcome, message } = result;
  const blocked = all.filter(({ blockedBy }) => blockedBy === test.name).length;
  return [
    `${paint("bold", test.name)}: ${counts(result) ? paint("bad", outcome) : paint("notice", "differs")}: ${message}`,
    ...field(counts(result) ? "rule" : "choice", [test.rule]),
    ...(trial ? evidence(test, trial) : []),
    ...field("skipped", blocked > 0 ? [`${counted(blocked, "test")}, until this one passes`] : []),
    ...field("repeat", [repeat("--only", test.name)]),
  ].join("\n");
}

/** Nothing can be learnt from an interpreter that fails the first test, and the cause is usually in how it is started. */
export function firstFailureText({ test, trial, message }: ConformanceResult): string {
  return [
    `dwasm: the command fails the first test, so no other was run: ${message}`,
    ...(trial ? evidence(test, trial) : []),
    ...field("hint", [
      "the command must run the program in the file that it is given, and print to standard output",
      "{} stands for that file; if your interpreter always reads one file, give its name with --name FILE",
    ]),
  ].join("\n");
}

function differencesText(differences: readonly ConformanceResult[], { paint }: Presentation): string {
  const lines = differences.map(({ test, outcome }) => {
    const mishap = outcome === "crashed" || outcome === "timeout" ? ` (${paint("bad", outcome)})` : "";
    return `  ${paint("notice", test.name)}${mishap}: ${test.rule}`;
  });
  const heading =
    "Where the specification is silent or unclear, dwasm chose otherwise. These do not count; --only shows one.";
  return [heading, ...lines].join("\n");
}

function scoreLine(label: string, results: readonly ConformanceResult[], paint: Paint): string {
  const count = (outcome: string): number => results.filter((result) => result.outcome === outcome).length;
  const shortfalls = ["wrong", "refused", "crashed", "timeout", "skipped"].filter((outcome) => count(outcome) > 0);
  const score = `${String(count("passed")).padStart(3)} of ${String(results.length).padEnd(3)}`;
  const remarks = shortfalls.map((outcome) => `${count(outcome)} ${outcome}`).join(", ");
  return `${label.padEnd(13)}${paint(shortfalls.length > 0 ? "bad" : "good", score)}  ${remarks}`.trimEnd();
}

function scoresText(scored: readonly ConformanceResult[], paint: Paint): string {
  const topics = [...new Set(scored.map(({ test }) => test.topic))];
  const byTopic = topics.map((topic) =>
    scoreLine(
      topic,
      scored.filter(({ test }) => test.topic === topic),
      paint,
    ),
  );
  return [...byTopic, scoreLine("in all", scored, paint)].join("\n");
}

/** `chosen` are the results that were asked for, and `all` has those of the tests that they rely on too. */
export function suiteText(
  chosen: readonly ConformanceResult[],
  all: readonly ConformanceResult[],
  presentation: Presentation,
): string {
  const isOnlyOne = chosen.length === 1;
  const causes = new Set(
    chosen.filter((result) => isOnlyOne || counts(result)).map(({ test, blockedBy }) => blockedBy ?? test.name),
  );
  const failures = all.filter((result) => isFailure(result) && causes.has(result.test.name));
  const differences = chosen.filter((result) => isFailure(result) && !failures.includes(result));
  const scored = chosen.filter(counts);
  const sections = [
    ...(failures.length > 0 ? [LEGEND] : []),
    ...failures.map((failure) => failureText(failure, chosen, presentation)),
    ...(differences.length > 0 ? [differencesText(differences, presentation)] : []),
    scored.length > 0 ? scoresText(scored, presentation.paint) : choicesText(chosen),
  ];
  return `${sections.join("\n\n")}\n`;
}

function choicesText(results: readonly ConformanceResult[]): string {
  const shared = results.filter(({ outcome }) => outcome === "passed").length;
  return `It shares ${shared} of ${counted(results.length, "choice")} with dwasm. Choices do not count.`;
}

/** A generated program's result, with the file in which its difference is kept. */
export interface SavedResult extends GeneratedResult {
  readonly file?: string | undefined;
}

export function generatedText(results: readonly SavedResult[], { paint, repeat }: Presentation): string {
  const sections = results.flatMap(({ seed, outcome, message, difference, file = "" }) => {
    if (difference === undefined) return [];
    return [
      `${paint("bold", `generated/${seed}`)}: ${paint("bad", outcome)}: ${message}`,
      ...evidence(difference.experiment, difference.trial),
      ...field("saved", [file]),
      ...field("repeat", [repeat("--generate", "1", "--seed", String(seed))]),
    ].join("\n");
  });
  const ran = results.filter(({ outcome }) => outcome !== "skipped").length;
  const found = paint(sections.length > 0 ? "bad" : "good", counted(sections.length, "difference"));
  const cutShort = results.find(({ outcome }) => outcome === "skipped")?.message;
  const summary = `${found} in ${counted(ran, "generated program")}, from seed ${results[0]?.seed}`;
  return `\n${[...sections, cutShort ? `${summary}; ${cutShort}` : summary].join("\n\n")}\n`;
}

function evidenceAsData(experiment: Experiment, { source, run }: Trial): object {
  const shown = (text: string): string => excerpt(linesOf(text)).join("\n");
  return { program: source, expected: expectedText(experiment), stdout: shown(run.stdout), stderr: shown(run.stderr) };
}

export function resultsAsData(tests: readonly ConformanceResult[], generated: readonly SavedResult[]): object[] {
  return [
    ...tests.map((result) => {
      const { test, trial, outcome, message, blockedBy } = result;
      const { name, topic, basis, rule } = test;
      const shortfall = trial && isFailure(result) ? evidenceAsData(test, trial) : {};
      return { name, outcome, topic, basis, rule, message, blockedBy, ...shortfall };
    }),
    ...generated.map(({ seed, outcome, message, difference, file }) => ({
      name: `generated/${seed}`,
      outcome,
      topic: "generated",
      basis: "specification",
      message,
      file,
      ...(difference && evidenceAsData(difference.experiment, difference.trial)),
    })),
  ];
}
