// The results of `dwasm test`, as text for people and as JUnit's XML for graders.

import { printable } from "../../runtime/host/report.js";
import type { FileCoverage } from "./coverage.js";
import type { TestVerdict } from "./judge.js";
import { counted, type Paint } from "./text.js";
import { isFailure, type Outcome } from "./verdict.js";

export interface TestResult extends TestVerdict {
  readonly name: string;
  readonly file: string;
  /** Set if --update rewrote its expectations. */
  readonly updated?: boolean;
}

function countOf(results: readonly TestResult[], ...outcomes: Outcome[]): number {
  return results.filter(({ outcome }) => outcomes.includes(outcome)).length;
}

function failureText({ name, file, line, outcome, message, details = [] }: TestResult, paint: Paint): string {
  const place = printable(line === undefined ? name : `${file}:${line}`);
  const paintDiff = (text: string): string =>
    /^ {5}[-+] /.test(text) ? paint(text.startsWith("     -") ? "bad" : "good", text) : text;
  return [
    `${paint("bold", `${place}:`)} ${paint("bad", `${outcome}:`)} ${message}`,
    ...details.map(paintDiff),
    "",
  ].join("\n");
}

/** [3, 4, 5, 9] is "3-5, 9". */
function rangesText(lines: readonly number[]): string {
  const starts = lines.filter((line, index) => lines[index - 1] !== line - 1);
  const ends = lines.filter((line, index) => lines[index + 1] !== line + 1);
  return starts.map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`)).join(", ");
}

function coverageLines(files: readonly FileCoverage[]): string[] {
  const total = files.reduce((sum, { lines }) => sum + lines, 0);
  const missedInAll = files.reduce((sum, { missed }) => sum + missed.length, 0);
  return [
    ...files
      .filter(({ missed }) => missed.length > 0)
      .map(({ file, missed }) => `${printable(file)}: not reached: ${rangesText(missed)}`),
    `The tests reached ${total - missedInAll} of ${counted(total, "line")} with a statement.`,
    "",
  ];
}

function summary(results: readonly TestResult[], paint: Paint): string {
  const failed = results.filter(isFailure).length;
  const updated = results.filter((result) => result.updated).length;
  const skipped = results.filter(({ outcome }) => outcome === "skipped");
  const reasons = [...new Set(skipped.map(({ message }) => message))].join("; ");
  return [
    paint("good", `${countOf(results, "passed")} passed`) + (updated > 0 ? ` (${updated} updated)` : ""),
    failed > 0 ? paint("bad", `${failed} failed`) : "0 failed",
    ...(skipped.length > 0 ? [`${skipped.length} skipped (${reasons})`] : []),
  ].join(", ");
}

export function reportText(
  results: readonly TestResult[],
  coverage: readonly FileCoverage[] | undefined,
  paint: Paint,
): string {
  const updatedFiles = new Set(results.filter(({ updated }) => updated).map(({ file }) => file));
  return [
    ...results.filter(isFailure).map((result) => failureText(result, paint)),
    ...Array.from(updatedFiles, (file) => `updated ${printable(file)}`),
    ...(coverage ? coverageLines(coverage) : []),
    `${summary(results, paint)}\n`,
  ].join("\n");
}

/** XML cannot hold most control characters, even as references. */
function escaped(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JUnit has a "failure" for a wrong answer, and an "error" for a test that did not get to give one. */
const JUNIT_ELEMENTS = { wrong: "failure", refused: "failure", crashed: "error", timeout: "error" } as const;

function junitCase({ name, file, line, outcome, message = "", details = [] }: TestResult): string {
  const place = `file="${escaped(file)}"${line === undefined ? "" : ` line="${line}"`}`;
  const opening = `    <testcase name="${escaped(name)}" classname="${escaped(file)}" ${place}`;
  if (outcome === "passed") return `${opening}/>`;
  if (outcome === "skipped") return `${opening}><skipped message="${escaped(message)}"/></testcase>`;
  const element = JUNIT_ELEMENTS[outcome];
  const body = details.map(escaped).join("\n");
  return `${opening}><${element} type="${outcome}" message="${escaped(message)}">${body}</${element}></testcase>`;
}

export function junitText(results: readonly TestResult[]): string {
  const counts = [
    `tests="${results.length}"`,
    `failures="${countOf(results, "wrong", "refused")}"`,
    `errors="${countOf(results, "crashed", "timeout")}"`,
    `skipped="${countOf(results, "skipped")}"`,
  ].join(" ");
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite name="dwasm test" ${counts}>`,
    ...results.map(junitCase),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
