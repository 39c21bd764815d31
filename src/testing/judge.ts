// Holds what a program did against its expectations.

import { printable } from "../../runtime/host/report.js";
import { hunksBetween } from "./differences.js";
import type { Directive } from "./directives.js";
import { directivesOf, expectsError, linesOf, type TestProgram, textOf } from "./format.js";
import type { Finding, Observation } from "./observe.js";
import { excerpt, WIDEST_LINE } from "./text.js";
import { type CommandRun, type Outcome, PASSED, type Verdict, verdictOnEnding } from "./verdict.js";

export interface TestVerdict extends Verdict {
  /** The line of the first expectation that was not met. */
  readonly line?: number | undefined;
  /** Lines that show each difference at its place in the source. */
  readonly details?: readonly string[] | undefined;
}

/** One way in which a program fell short of its expectations. */
interface Complaint {
  readonly line: number;
  readonly message: string;
  readonly details: readonly string[];
}

const MOST_HUNKS_SHOWN = 10;

function sourceLine(test: TestProgram, line: number): string {
  const text = test.source.split("\n")[line - test.firstLine] ?? "";
  return `${String(line).padStart(4)} | ${printable(text.replaceAll("\t", "    "), WIDEST_LINE)}`;
}

/** A line is put in quotes if it has white space that could not be seen otherwise. */
function diffLines(sign: "-" | "+", lines: readonly string[]): string[] {
  const visible = lines.map((line) => (/^$|^\s|\s$|[\t\r]/.test(line) ? JSON.stringify(line) : line));
  return excerpt(visible).map((line) => `     ${sign} ${line}`);
}

function outputComplaints(test: TestProgram, output: string): Complaint[] {
  const expectations = directivesOf(test, "expect");
  const expected = expectations.map(({ text }) => text);
  const hunks = hunksBetween(expected, linesOf(output)).slice(0, MOST_HUNKS_SHOWN);
  return hunks.map(({ start, end, printed }) => {
    const line = (expectations[start] ?? expectations.at(-1) ?? test.directives[0])?.line ?? test.firstLine;
    return {
      line,
      message: "the output differs (- expected, + printed)",
      details: [sourceLine(test, line), ...diffLines("-", expected.slice(start, end)), ...diffLines("+", printed)],
    };
  });
}

export function satisfies(finding: Finding, { line, text }: Directive): boolean {
  return (finding.isUnplaced || finding.line === line) && finding.wording.includes(text);
}

function findingComplaints(
  test: TestProgram,
  what: "compile error" | "runtime error" | "warning",
  findings: readonly Finding[],
): Complaint[] {
  const unexpected = [...findings];
  const complaints: Complaint[] = [];
  for (const directive of directivesOf(test, `expect ${what}`)) {
    const { line } = directive;
    const position = unexpected.findIndex((finding) => satisfies(finding, directive));
    if (position >= 0) unexpected.splice(position, 1);
    else complaints.push({ line, message: `the expected ${what} did not come`, details: [sourceLine(test, line)] });
  }
  const others = complaints.length > 0 ? `another ${what} came than was expected` : `an unexpected ${what} came`;
  return [
    ...unexpected.map(({ line, report }) => ({ line, message: others, details: report.split("\n") })),
    ...complaints,
  ];
}

function verdictOf(complaints: readonly Complaint[], outcome: Outcome = "wrong"): TestVerdict {
  const [first] = complaints;
  if (first === undefined) return PASSED;
  const details = complaints.flatMap(({ message, details }, index) =>
    index > 0 && message !== complaints[index - 1]?.message ? [`and ${message}`, ...details] : details,
  );
  return { outcome, line: first.line, message: first.message, details };
}

/** For a test whose directives are mistyped, which is not run at all. */
export function judgeMistakes(test: TestProgram): TestVerdict {
  return verdictOf(test.mistakes.map(({ line, message }) => ({ line, message, details: [sourceLine(test, line)] })));
}

/** Judges a run in one of our own engines. The last line of output need not end in a line break. */
export function judgeObservation(test: TestProgram, observation: Observation): TestVerdict {
  const { output, compileErrors, warnings, runtimeError, ending } = observation;
  const stopped = ending && verdictOnEnding(ending);
  if (stopped) return stopped;
  const refusals = findingComplaints(test, "compile error", compileErrors);
  if (compileErrors.length > 0 && directivesOf(test, "expect compile error").length === 0)
    return verdictOf(refusals, "refused");
  return verdictOf([
    ...refusals,
    ...findingComplaints(test, "runtime error", runtimeError ? [runtimeError] : []),
    ...outputComplaints(test, output),
    ...findingComplaints(test, "warning", warnings),
  ]);
}

/** Judges a run of someone's interpreter by its standard output alone, as its errors are in words of its own. */
export function judgeCommandRun(test: TestProgram, run: CommandRun, isLoose: boolean): TestVerdict {
  const expected = textOf(test, "expect");
  const matchesLoosely = run.stdout.replace(/\s/g, "") === expected.replace(/\s/g, "");
  const stopped = verdictOnEnding(run.ending);
  if (!stopped && (isLoose ? matchesLoosely : run.stdout === expected)) return PASSED;

  const isRefused = run.stdout.trim() === "" && !expectsError(test);
  const verdict: TestVerdict =
    stopped ?? verdictOf(outputComplaints(test, run.stdout), isRefused ? "refused" : "wrong");
  if (verdict.outcome === "passed") {
    const message = "the output does not end in a line break; --loose ignores white space";
    return { outcome: "wrong", line: directivesOf(test, "expect").at(-1)?.line, message };
  }
  const hint = !stopped && matchesLoosely ? ["only white space differs, which --loose ignores"] : [];
  const errors = excerpt(linesOf(run.stderr)).map((line) => `       ${line}`);
  return {
    ...verdict,
    details: [...(verdict.details ?? []), ...hint, ...(errors.length > 0 ? ["standard error:"] : []), ...errors],
  };
}
