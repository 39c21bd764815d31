// Rewrites a test file's expectations to say what its programs did. All other text stays as it is, line breaks included.

import { LANGUAGES, languageOfFile } from "../languages/index.js";
import type { Lexicon } from "../source/lexer.js";
import { hunksBetween } from "./differences.js";
import { type Directive, type DirectiveKind, directiveComment } from "./directives.js";
import { directivesOf, linesOf, type TestProgram } from "./format.js";
import { satisfies } from "./judge.js";
import type { Finding, Observation } from "./observe.js";

/** What a program did. Of a run in someone's interpreter only the output is known, so its expected errors stay. */
export type Deeds = Observation | Pick<Observation, "output">;

/** A line of the file, as it is edited. A line can hold only one directive, so further ones go on lines around it. */
interface Line {
  /** All that stands before the directive, or the whole line if it had none. */
  readonly code: string;
  readonly lineBreak: string;
  readonly hadDirective: boolean;
  directive: string | undefined;
  readonly above: string[];
  readonly below: string[];
}

class Draft {
  private readonly lines: Line[];
  private readonly lexicon: Lexicon;
  private readonly usualLineBreak: string;

  constructor(text: string, tests: readonly TestProgram[]) {
    const offsets = new Map(tests.flatMap(({ directives }) => directives.map(({ line, offset }) => [line, offset])));
    this.lexicon = LANGUAGES[languageOfFile(tests[0]?.file ?? "")].lexicon;
    this.usualLineBreak = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
    this.lines = Array.from(text.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g), ([, content = "", lineBreak = ""], index) => {
      const offset = offsets.get(index + 1);
      const directive = offset === undefined ? undefined : content.slice(offset);
      return { code: content.slice(0, offset), lineBreak, hadDirective: !!directive, directive, above: [], below: [] };
    });
  }

  private at(line: number): Line {
    return this.lines[Math.min(line, this.lines.length) - 1] as Line;
  }

  remove({ line }: Directive): void {
    this.at(line).directive = undefined;
  }

  /** Puts a directive at the end of a line. One that is there already moves up, to a line of its own. */
  put(line: number, kind: DirectiveKind, text: string): void {
    const edited = this.at(line);
    if (edited.directive !== undefined) edited.above.push(edited.directive);
    edited.directive = directiveComment(kind, text, this.lexicon);
  }

  addOutput(where: "above" | "below", line: number, output: readonly string[]): void {
    for (const text of output) this.at(line)[where].push(directiveComment("expect", text, this.lexicon));
  }

  text(): string {
    return this.lines.map((line) => this.textOf(line)).join("");
  }

  private textOf({ code, lineBreak, hadDirective, directive, above, below }: Line): string {
    const indent = /^\s*/.exec(code)?.[0];
    const gap = hadDirective || /(^|\s)$/.test(code) ? "" : " ";
    let own = [directive === undefined ? code : code + gap + directive];
    if (hadDirective && directive === undefined) own = code.trim() === "" ? [] : [code.trimEnd()];
    const lines = [...above.map((added) => indent + added), ...own, ...below.map((added) => indent + added)];
    return lines.length === 0 ? "" : lines.join(lineBreak || this.usualLineBreak) + lineBreak;
  }
}

/** An expectation that was met stays. One that was not gets the line that came in its place, or else goes. */
function updateOutput(draft: Draft, test: TestProgram, output: string): void {
  const expectations = directivesOf(test, "expect");
  const expected = expectations.map(({ text }) => text);
  for (const { start, end, printed } of hunksBetween(expected, linesOf(output))) {
    for (const [index, stale] of expectations.slice(start, end).entries()) {
      draft.remove(stale);
      const text = printed[index];
      if (text !== undefined) draft.put(stale.line, "expect", text);
    }
    const further = printed.slice(end - start);
    const [previous, next] = [expectations[end - 1], expectations[end]];
    if (previous) draft.addOutput("below", previous.line, further);
    else if (next) draft.addOutput("above", next.line, further);
    else draft.addOutput("below", test.firstLine + test.source.trimEnd().split("\n").length - 1, further);
  }
}

function updateFindings(draft: Draft, test: TestProgram, { compileErrors, runtimeError, warnings }: Observation): void {
  const findingsByKind: [DirectiveKind, readonly Finding[]][] = [
    ["expect compile error", compileErrors],
    ["expect runtime error", runtimeError ? [runtimeError] : []],
    ["expect warning", warnings],
  ];
  // All that is stale goes first, to make room on its line.
  for (const [kind, findings] of findingsByKind) {
    for (const directive of directivesOf(test, kind))
      if (!findings.some((finding) => satisfies(finding, directive))) draft.remove(directive);
  }
  for (const [kind, findings] of findingsByKind) {
    for (const finding of findings) {
      const isExpected = directivesOf(test, kind).some((directive) => satisfies(finding, directive));
      if (!isExpected) draft.put(finding.line, kind, finding.message.split("\n")[0] ?? "");
    }
  }
}

/**
 * `tests` are all the programs that `text` holds, and those in `updates` are rewritten. Comments cannot say
 * everything, such as two errors on one line, so the caller should run the result before it keeps it.
 */
export function withExpectations(
  text: string,
  tests: readonly TestProgram[],
  updates: ReadonlyMap<TestProgram, Deeds>,
): string {
  const draft = new Draft(text, tests);
  for (const [test, deeds] of updates) {
    updateOutput(draft, test, deeds.output);
    if ("compileErrors" in deeds) updateFindings(draft, test, deeds);
  }
  return draft.text();
}
