// `//dwasm:import` and `//dwasm:export`, which mark the variables that cross to JavaScript.
// Any other D takes them for comments, so a wrong one is never more than a warning.

import * as ir from "../../ir/build.js";
import { NONE } from "../../ir/kinds.js";
import type { Node, Variable } from "../../ir/nodes.js";
import { Reporter } from "../../source/diagnostics.js";
import { tokenize } from "../../source/lexer.js";
import type { Source, Span } from "../../source/source.js";
import type { Translation } from "../language.js";
import type { Statement } from "./ast.js";
import { LEXICON } from "./lexicon.js";

interface Directive {
  readonly direction: "import" | "export";
  readonly span: Span;
}

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
const DIRECTIVE = /^\/\/dwasm:(import|export)$/;

/** Comments that were probably meant as directives, unlike "// dwasm: a compiler" or "// dwasm exports this". */
const ATTEMPTS = [
  /^\/[/*]+[ \t@#!]*d?[wasm]{3,5}\W{0,3}(im|ex)ports?\W*$/i,
  /^\/\/+dwasm:/i,
  /^\/[/*]+[ \t@#!]*dwasm\s*:\s*([ie]\w{3,6}\W*$|(im|ex)port\b)/i,
];
/** Every attempt has one of these. Most sources have none, and need not be read again. */
const HINT_OF_ATTEMPT = /dwasm|(im|ex)port/i;

/** The comments are what lies between the tokens. */
function commentsOf(source: Source): Span[] {
  const comments: Span[] = [];
  let from = source.text.startsWith("#!") ? source.text.search(/\n|$/) : 0;
  for (const { kind, span } of tokenize(source, LEXICON, new Reporter())) {
    const gap = source.text.slice(from, kind === "end" ? undefined : span.start);
    for (const { 0: text, index } of gap.matchAll(COMMENT))
      comments.push(source.span(from + index, from + index + text.trimEnd().length));
    from = span.end;
  }
  return comments;
}

function startsLine({ source, start }: Span): boolean {
  return source.text.slice(source.lineStart(start), start).trim() === "";
}

export class Directives {
  /** By where the marked name starts. */
  private readonly marked = new Map<number, Directive>();
  private readonly exported = new Map<Variable, Span>();

  constructor(body: readonly Statement[], translation: Translation) {
    const { source, reporter } = translation;
    if (reporter.errorCount > 0 || !HINT_OF_ATTEMPT.test(source.text)) return;
    // In reverse, so that the first statement of each line stays.
    const byLine = new Map(body.toReversed().map((statement) => [source.lineOf(statement.span.start), statement]));
    for (const span of commentsOf(source)) {
      const text = source.text.slice(span.start, span.end);
      const direction = DIRECTIVE.exec(text)?.[1];
      if (direction === "import" || direction === "export") {
        this.attach({ direction, span }, byLine.get(source.lineOf(span.start) + 1), reporter);
      } else if (ATTEMPTS.some((attempt) => attempt.test(text))) {
        const meant = /\bi|imp/i.test(text) ? "import" : "export";
        const hint = `write exactly //dwasm:${meant}, with nothing else on its line`;
        reporter.warning(span, "this is not a directive, only a comment", { hint });
      }
    }
  }

  private attach(directive: Directive, below: Statement | undefined, reporter: Reporter): void {
    const ignore = (hint: string): void =>
      reporter.warning(directive.span, `this //dwasm:${directive.direction} is misplaced, and has no effect`, { hint });
    const [first, second] = below?.kind === "var" && startsLine(below.span) ? below.definitions : [];
    if (!startsLine(directive.span)) ignore("put it on a line of its own, right above the 'var'");
    else if (first === undefined) ignore("put it on the line right above a 'var' of the top level");
    else if (second !== undefined) ignore("the 'var' below declares several names; give each its own 'var'");
    else this.marked.set(first.name.span.start, directive);
  }

  /** Takes the code that defines a variable of the top level, and gives what should stand in its place. */
  declare(variable: Variable, definition: Node[]): Node[] {
    const directive = this.marked.get(variable.span?.start ?? -1);
    if (directive?.direction === "export") this.exported.set(variable, directive.span);
    if (directive?.direction !== "import") return definition;
    const at = ir.site(directive.span);
    const given = ir.primitive("importValue", [ir.constant(variable.name)], at);
    // An initial value stays if nothing is given.
    const assign = (value: () => Node): Node =>
      ir.ifElse(ir.is(value(), NONE), ir.none(), ir.set(variable, value()), at);
    return [...definition, ir.using(given, assign)];
  }

  isExported(variable: Variable): boolean {
    return this.exported.has(variable);
  }

  /** The code for the end of the top level, when each variable has its last value. */
  exports(): Node[] {
    return [...this.exported].map(([variable, span]) =>
      ir.primitive("exportValue", [ir.constant(variable.name), ir.get(variable)], ir.site(span)),
    );
  }
}
