// Habits that people bring from other languages, and what to write instead. Each language has a table of them.
// A habit never changes which programs are accepted: it only rewords an error that the front end has found anyway.

import type { Advice } from "../source/diagnostics.js";
import type { Lexicon } from "../source/lexer.js";
import { quoted, type Source, type Span, textOf } from "../source/source.js";
import { closest, type Suggestion, suggestSpelling } from "../source/suggest.js";
import type { Name } from "../source/tree.js";
import { getOrAdd } from "../support/maps.js";
import { argumentsIn, asOperand, isRepeatable, shortened } from "./snippets.js";

export interface Habits {
  /**
   * Names that the language lacks. A key lists several, with spaces between them. One that ends in "(" counts
   * only where it is called, which suits a name such as `sum` that is more often a variable left undeclared.
   */
  readonly words: Readonly<Record<string, string | Suggestion | AdviceOnCall>>;
  readonly phrases: readonly Phrase[];
}

/** A call in the source. `operands` are as written, and `span` is all of it. */
interface Call {
  readonly operands: readonly string[];
  readonly span: Span;
}

/** Advice that speaks of the call's own operands. There is no call if the word stands alone, or is left unclosed. */
export type AdviceOnCall = (call: Call | undefined) => Suggestion;

/**
 * Something on one line that the language cannot read. If the line has errors from the start of the match on,
 * this one takes their place. In the texts, $1 to $9 stand for the pattern's groups.
 */
type Phrase = readonly [
  /** It sees no comments, and "_" in place of each character inside a string and of each letter outside ASCII. */
  pattern: RegExp,
  message: string,
  /** A function is given the groups as written, and its fix takes the place of the whole match. */
  hint: string | ((...groups: string[]) => Suggestion),
  more?: {
    /** What an editor can put in place of the whole match. */
    readonly fix?: string;
    /** Set if the lines below will be misread as well, as after a body in braces. Their errors are left out. */
    readonly derails?: boolean;
  },
];

/** For a table of words: one that has an exact counterpart. */
export function write(text: string, hint = `write '${text}'`): Suggestion {
  return { hint, fix: { text, isRespelling: true } };
}

/**
 * For a table of words: a function. In the texts, each of the `parameters` stands after a "$". It is replaced by the
 * call's operand, or by its own name if the call has other operands: "write len($x)" becomes `write len(names)`.
 * `rename` is the function's exact counterpart; `statement` can take the place of a call that is alone on its line.
 */
export function onCall(
  parameters: string,
  hint: string,
  { rename, statement }: { rename?: string; statement?: string } = {},
): AdviceOnCall {
  const names = parameters.split(" ");
  return (call) => {
    const fitting = call?.operands.length === names.length ? call : undefined;
    const fill = (template: string, show: (code: string) => string): string =>
      template.replace(/\$(\w+)/g, (whole, name: string, offset: number) => {
        const operand = fitting?.operands[names.indexOf(name)] ?? name;
        const isDelimited =
          /[([,] ?$/.test(template.slice(0, offset)) && /^[)\],]/.test(template.slice(offset + whole.length));
        return show(isDelimited ? operand : asOperand(operand, "*"));
      });
    const filled = fill(hint, shortened);
    if (rename !== undefined) return write(rename, filled);
    if (!statement || !fitting || !isAloneOnLine(fitting.span) || !isRepeatable(fitting.operands[0] ?? ""))
      return { hint: filled };
    return { hint: filled, fix: { text: fill(statement, String), span: fitting.span } };
  };
}

/** Patterns may backtrack, and nobody types a longer line. */
const LONGEST_LINE = 200;

function restOfLine({ source, end }: Span): string {
  return source.text.slice(end, end + LONGEST_LINE).split("\n", 1)[0] ?? "";
}

function isAloneOnLine(span: Span): boolean {
  const { source, start } = span;
  return source.text.slice(source.lineStart(start), start).trim() === "" && /^[\s;]*($|\/\/)/.test(restOfLine(span));
}

function callOf(callee: Span): Call | undefined {
  const found = argumentsIn(restOfLine(callee));
  return found && { operands: found.items, span: callee.source.span(callee.start, callee.end + found.length) };
}

function isCalled({ source, end }: Span): boolean {
  return /^ *\(/.test(source.text.slice(end, end + 8));
}

function wordsAt(span: Span, { words }: Habits): Map<string, Suggestion | AdviceOnCall> {
  const found = new Map<string, Suggestion | AdviceOnCall>();
  for (const [keys, advice] of Object.entries(words)) {
    for (const key of keys.split(" ")) {
      const word = key.replace("(", "");
      // The entry for a call is the more exact one.
      if (key === word ? !found.has(word) : isCalled(span))
        found.set(word, typeof advice === "string" ? { hint: advice } : advice);
    }
  }
  return found;
}

/** What to say of a name that means nothing here. `known` has the names and keywords that would. */
export function adviceOnWord({ text, span }: Name, habits: Habits, known: Iterable<string>): Suggestion | undefined {
  const spelling = suggestSpelling(text, known);
  if (spelling?.fix?.text.toLowerCase() === text.toLowerCase()) return spelling;
  const foreign = wordsAt(span, habits);
  const misspeltCall = isCalled(span) ? closest(text, foreign.keys()) : undefined;
  const advice = foreign.get(text) ?? spelling ?? foreign.get(misspeltCall ?? text.toLowerCase());
  return typeof advice === "function" ? advice(callOf(span)) : advice;
}

interface Reported extends Advice {
  readonly span: Span;
  readonly message: string;
}

/** The text as patterns see it, with every character in its place. A line break inside a string is masked too. */
function masked(text: string, { quotes, lineComments, blockComment, multilineStrings }: Lexicon): string {
  const literal = (symbol: string): string => symbol.replace(/[\\*/()]/g, "\\$&");
  const lineBreak = multilineStrings ? "" : "\n";
  const parts = [
    ...(blockComment ? [`${literal(blockComment[0])}[^]*?(?:${literal(blockComment[1])}|$)`] : []),
    ...["^#!", ...lineComments.map(literal)].map((opener) => `${opener}.*`),
    ...[...quotes].map((quote) => `${quote}(?:[^${quote}\\\\${lineBreak}]+|\\\\.?)*${quote}?`),
  ];
  return text
    .replace(new RegExp(parts.join("|"), "g"), (part) => {
      const quote = part.charAt(0);
      if (!quotes.includes(quote)) return part.replace(/./g, " ");
      const closing = part.length > 1 && part.endsWith(quote) ? quote : "";
      return quote.padEnd(part.length - closing.length, "_") + closing;
    })
    .replace(/[^\0-\x7f]/g, (character) => (character.toLowerCase() === character.toUpperCase() ? character : "_"));
}

interface Recognised {
  readonly error: Reported;
  /** The errors from the start of `error` up to this offset are echoes of it. */
  readonly reach: number;
}

/** The phrase that starts first on an error's line, and no later than the error. */
function recognise({ source, at }: Span, maskedText: string, { phrases }: Habits): Recognised | undefined {
  const start = source.lineStart(at);
  const [line = ""] = source.text.slice(start, start + LONGEST_LINE + 1).split("\n", 1);
  if (line.length > LONGEST_LINE) return undefined;
  const end = start + line.length;
  const text = maskedText.slice(start, end).trimEnd();
  const matches = phrases.flatMap((phrase) => {
    const [pattern] = phrase;
    if (!pattern.test(text)) return [];
    const groups = new RegExp(pattern, `${pattern.flags}d`).exec(text)?.indices;
    const [from, until] = groups?.[0] ?? [0, 0];
    // A pattern that is anchored to the start of the line takes in its indentation.
    const first = from + text.slice(from).search(/\S/);
    return groups && start + first <= at ? [{ phrase, groups, span: source.span(start + first, start + until) }] : [];
  });
  const [match] = matches.sort((a, b) => a.span.start - b.span.start);
  if (match === undefined) return undefined;

  const { phrase, groups, span } = match;
  const [, message, hint, { fix, derails } = {}] = phrase;
  const groupAt = (number: number): Span => {
    const [from, until] = groups[number] ?? [0, 0];
    return source.span(start + from, start + until);
  };
  const fill = (template: string, show: (group: Span) => string): string =>
    template.replace(/\$(\d)/g, (_, number) => show(groupAt(Number(number))));
  const advice =
    typeof hint === "string"
      ? { hint: fill(hint, quoted), fix: fix === undefined ? undefined : { text: fill(fix, textOf) } }
      : hint(...groups.slice(1).map((_, index) => textOf(groupAt(index + 1))));
  return {
    error: { span, message: fill(message, quoted), ...advice },
    // A quote in a foreign comment opens a string that swallows the lines below.
    reach: derails || maskedText[end] === "_" ? source.text.length : end,
  };
}

/** Rewords the errors, given in source order, that a habit explains, and drops their echoes. */
export function recogniseHabits(errors: readonly Reported[], habits: Habits, lexicon: Lexicon): Reported[] {
  const kept: Reported[] = [];
  const maskedTexts = new Map<Source, string>();
  let latest: Recognised | undefined;
  for (const error of errors) {
    const { source, at } = error.span;
    // A block that is still open at the end of the file may well have been opened by the habit.
    if (latest?.error.span.source === source && (at <= latest.reach || error.unfinished)) continue;
    const recognised = recognise(
      error.span,
      getOrAdd(maskedTexts, source, () => masked(source.text, lexicon)),
      habits,
    );
    latest = recognised ?? latest;
    kept.push(recognised?.error ?? error);
  }
  return kept;
}
