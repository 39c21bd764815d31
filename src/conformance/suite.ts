// Reads the conformance suite. Each file in `suite/` is a topic, in the format of `dwasm test`, and each of its
// programs opens with a header:
//
//   // rule NAME: WORDS       what the specification requires; or `choice`, for what it leaves open and dwasm chose
//   // needs: NAME, …         tests that must pass first, besides those that features.ts finds; TOPIC/NAME if elsewhere
//   // like: NAME, …          tests that one mistake would fail together with this; only their failure is then reported
//   // allow: refusal         the specification is unclear on whether this is allowed, but not on what it would give
//   // allow: any layout      what it prints is not looked at
//   // text: exact            semicolons are never added to it; also `crlf`, and `unended` for no last line break
//   // text: direct           its prints keep their operands, even for an interpreter that can print only names
//
// An interpreter never sees those comments. It gets a program that prints markers in place of the expected values.

import type { Directive } from "../testing/directives.js";
import { expectsError, linesOf, readTests, type TestProgram } from "../testing/format.js";
import type { Dialect } from "./dialect.js";
import { featuresOf } from "./features.js";
import { type Experiment, framed, markerFor, type Reading } from "./markers.js";

export interface ConformanceTest extends Experiment {
  /** TOPIC/NAME. */
  readonly name: string;
  readonly topic: string;
  readonly basis: "specification" | "choice";
  readonly rule: string;
  /** The names of the tests of the features that this one relies on. */
  readonly needs: readonly string[];
  /** The names of the tests whose failure would explain this one's, although it may pass without them. */
  readonly resembles: readonly string[];
  /** Set if the test is of something that an interpreter's dialect would rewrite, and that must stay as it is. */
  readonly dialect: Dialect | undefined;
}

/** In the order in which a student is likely to get to them. */
export const TOPICS = [
  "programs",
  "literals",
  "strings",
  "variables",
  "printing",
  "arithmetic",
  "comparisons",
  "logic",
  "precedence",
  "conditions",
  "loops",
  "functions",
  "scopes",
  "arrays",
  "tuples",
  "types",
  "errors",
  "operands",
];

/** Every other test relies on this one, which is the two markers and nothing else. */
export const FIRST_TEST = "programs/first-program";
const ERRORS_STOP = "errors/an-error-stops-the-program";

const TITLE = /^\/\/ (rule|choice) ([a-z\d-]+): (.+)$/;
const FIELD = /^\/\/ (needs|like|allow|text): (.+)$/;
const RESULT_NAMES = ["first", "second", "third", "fourth"];

/** The statements that print a marker for the expected value of a `print`. `result` names a variable for them. */
function markPrint(code: string, expected: string, result: string): { lines: string[]; readings: Reading[] } {
  const [, indent, expression = ""] = /^(\s*)print (.*)$/.exec(code) ?? [];
  const reading = (value: number, type: "int" | "bool"): Reading[] => [
    { text: markerFor(value), of: { expression, type } },
  ];
  const report = `${indent}print mark + ${result}`;
  if (expected === "true" || expected === "false") {
    const lines = [`var ${result} := 0`, `if ${expression} then`, `    ${result} := 1`, "end", report];
    return { lines, readings: reading(expected === "true" ? 1 : 0, "bool") };
  }
  if (/^-?\d{1,4}$/.test(expected)) {
    const isName = /^[a-z]\w*$/i.test(expression);
    const lines = isName ? [`${indent}print mark + ${expression}`] : [`var ${result} := ${expression}`, report];
    return { lines, readings: reading(Number(expected), "int") };
  }
  // What is left is a string, or markers that the test computes itself.
  const texts = /^[\d ]+$/.test(expected) ? expected.split(" ") : [expected];
  return { lines: [code], readings: texts.map((text) => ({ text })) };
}

function markProgram(program: TestProgram, ignoresOutput: boolean): { source: string; readings: Reading[] } {
  const directives = new Map<number, Directive>(program.directives.map((directive) => [directive.line, directive]));
  const lines: string[] = [];
  const readings: Reading[] = [];
  for (const [index, line] of linesOf(program.source).entries()) {
    if (TITLE.test(line) || FIELD.test(line)) continue;
    const directive = directives.get(program.firstLine + index);
    const code = directive ? line.slice(0, directive.offset).trimEnd() : line;
    if (directive?.kind !== "expect" || ignoresOutput) {
      lines.push(code);
      continue;
    }
    const marked = markPrint(code, directive.text, RESULT_NAMES[readings.length] ?? "");
    lines.push(...marked.lines);
    readings.push(...marked.readings);
  }
  return { source: framed(lines), readings };
}

function laidOut(source: string, text: string | undefined): string {
  if (text === "crlf") return source.replaceAll("\n", "\r\n");
  return text === "unended" ? source.trimEnd() : source;
}

function dialectFor(text: string | undefined): Dialect | undefined {
  if (text === undefined) return undefined;
  return text === "direct" ? { printsOnlyNames: false } : { hasSemicolons: false };
}

function readTest(topic: string, program: TestProgram): ConformanceTest {
  const lines = linesOf(program.source);
  const [, kind, title, rule] = TITLE.exec(lines[0] ?? "") ?? [];
  if (rule === undefined) throw new Error(`${program.name} does not open with its rule`);
  const field = (wanted: string): string | undefined =>
    lines.map((line) => FIELD.exec(line)).find((match) => match?.[1] === wanted)?.[2];
  const name = `${topic}/${title}`;
  const fails = expectsError(program);
  const { source, readings } = markProgram(program, fails || field("allow") === "any layout");
  const namesIn = (wanted: string): string[] =>
    (field(wanted)?.split(", ") ?? []).map((other) => (other.includes("/") ? other : `${topic}/${other}`));
  const needs = new Set([FIRST_TEST, ...(fails ? [ERRORS_STOP] : []), ...featuresOf(source), ...namesIn("needs")]);
  needs.delete(name);
  const mayStop = field("allow") === "refusal";
  return {
    name,
    topic,
    basis: kind === "rule" ? "specification" : "choice",
    rule,
    needs: [...needs],
    resembles: namesIn("like"),
    dialect: dialectFor(field("text")),
    source: laidOut(source, field("text")),
    readings,
    finishes: fails ? "never" : mayStop ? "perhaps" : "always",
  };
}

/** `texts` has the file of each topic. */
export function readSuite(texts: Readonly<Record<string, string>>): ConformanceTest[] {
  const tests = TOPICS.flatMap((topic) =>
    readTests(`${topic}.d`, texts[topic] ?? "").map((program) => readTest(topic, program)),
  );
  // A test that may be refused passes without the choices that it is written with, so it does not wait for them.
  const choices = new Set(tests.filter(({ basis }) => basis === "choice").map(({ name }) => name));
  const likenesses = new Map(tests.map(({ name, resembles }) => [name, resembles]));
  return tests.map((test) => {
    // A mistake may spare the nearest like test by luck, so the tests that it resembles in turn are included.
    const resembles = new Set(test.resembles);
    for (const name of resembles) for (const further of likenesses.get(name) ?? []) resembles.add(further);
    const needs = test.needs.filter((need) => test.finishes !== "perhaps" || !choices.has(need));
    return { ...test, needs, resembles: [...resembles] };
  });
}
