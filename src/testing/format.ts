// Reads test files. A test is a program that holds its own expectations, in comments of its language:
//
//   expect: TEXT                     a line of output
//   expect runtime error: TEXT       on the line that fails; TEXT is optional, and is part of the message or the hint
//   expect compile error: TEXT       likewise, once for each error
//   expect warning: TEXT             likewise; a program with any is checked for exactly these
//   input: TEXT                      a line of standard input
//   options: strict bigint
//
// A line of five dashes or more starts another program in the same file. All line numbers here are the file's.

import { Source } from "../source/source.js";
import { type Directive, type DirectiveKind, findDirectives, type Mistake } from "./directives.js";

const OPTION_NAMES = ["strict", "bigint"] as const;
type Options = Partial<Record<(typeof OPTION_NAMES)[number], true>>;

export interface TestProgram {
  /** The file's name, followed by a number if the file has several programs. */
  readonly name: string;
  readonly file: string;
  /** With every line break as "\n". */
  readonly source: string;
  readonly firstLine: number;
  readonly directives: readonly Directive[];
  readonly options: Options;
  /** The comments that were meant as directives, but are not valid ones. A test with any fails without running. */
  readonly mistakes: readonly Mistake[];
}

const SEPARATOR = /^-{5,}[ \t]*(?:\n|$(?!\n))/m;

export function directivesOf(test: TestProgram, kind: DirectiveKind): Directive[] {
  return test.directives.filter((directive) => directive.kind === kind);
}

/** The program's input, or its expected output. */
export function textOf(test: TestProgram, kind: "input" | "expect"): string {
  return directivesOf(test, kind)
    .map(({ text }) => `${text}\n`)
    .join("");
}

export function expectsError(test: TestProgram): boolean {
  return test.directives.some(({ kind }) => kind === "expect runtime error" || kind === "expect compile error");
}

/** Whether anything marks the program as a test. A mistyped expectation does, so that it is not passed over. */
export function isTest({ directives, mistakes }: TestProgram): boolean {
  return mistakes.length > 0 || directives.some(({ kind }) => kind.startsWith("expect"));
}

/** The lines of a text. A final line break does not start another. */
export function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

function readOptions(directives: readonly Directive[]): { options: Options; mistakes: Mistake[] } {
  const options: Options = {};
  const mistakes: Mistake[] = [];
  for (const { text, line } of directives.filter(({ kind }) => kind === "options")) {
    for (const word of text.match(/\S+/g) ?? []) {
      const name = OPTION_NAMES.find((known) => known === word);
      if (name) options[name] = true;
      else mistakes.push({ line, message: `'${word}' is not an option; they are ${OPTION_NAMES.join(" and ")}` });
    }
  }
  return { options, mistakes };
}

function readProgram(file: string, name: string, source: string, firstLine: number): TestProgram {
  const { directives, nearMisses } = findDirectives(file, source, firstLine);
  const { options, mistakes } = readOptions(directives);
  const surplus = directives
    .filter(({ kind }) => kind === "expect runtime error")
    .slice(1)
    .map(({ line }) => ({ line, message: "a program ends at its first runtime error, so it can expect only one" }));
  return { name, file, source, firstLine, directives, options, mistakes: [...nearMisses, ...mistakes, ...surplus] };
}

/** The programs of a file, whose suffix gives their language. */
export function readTests(file: string, text: string): TestProgram[] {
  const sources = new Source(file, text).text.split(SEPARATOR);
  const tests = [];
  let firstLine = 1;
  for (const [index, source] of sources.entries()) {
    if (sources.length === 1) tests.push(readProgram(file, file, source, firstLine));
    else if (source.trim() !== "") tests.push(readProgram(file, `${file} #${index + 1}`, source, firstLine));
    firstLine += linesOf(source).length + 1;
  }
  return tests;
}
