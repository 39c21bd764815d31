// Completion. The text at the cursor is seldom a program, so a made-up name takes the place of the word being typed,
// the line's open brackets are closed, and the front end is asked about that: `f(t.|` is surveyed as `f(t.probe())`.

import type { SourceOptions } from "../driver/translate.js";
import { LANGUAGES, languageOfFile } from "../languages/index.js";
import type { Language, LibraryEntry } from "../languages/language.js";
import { GiveUp } from "../source/diagnostics.js";
import { type Lexicon, type Scan, scan, type Token } from "../source/lexer.js";
import { Source, type Span } from "../source/source.js";
import type { Element } from "./inferred.js";
import { type Definition, isDefinition } from "./names.js";
import { LenientReporter, Survey } from "./survey.js";
import type { Completion, Completions } from "./types.js";

const PROBE = "completionprobe";
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const REST_OF_WORD = /^[\p{L}\p{M}\p{N}_?]*/u;

/** Undefined if the text ends inside a block comment or a string of several lines. */
function scanText(text: string, lexicon: Lexicon): Scan | undefined {
  try {
    return scan(new Source("", text), lexicon, new LenientReporter());
  } catch (error) {
    if (error instanceof GiveUp) return undefined;
    throw error;
  }
}

interface Site {
  /** How much of the word has been typed. */
  readonly typed: number;
  readonly isAfterDot: boolean;
  /** The tokens of its line, up to the word. */
  readonly line: readonly Token[];
  /** All the tokens up to the word. */
  readonly tokens: readonly Token[];
}

/** Where the cursor is, given the text before it. Undefined where no name can go, as in a comment or a number. */
function siteAfter(before: string, lexicon: Lexicon): Site | undefined {
  const tokens = scanText(before + PROBE, lexicon)?.tokens.slice(0, -1) ?? [];
  const [word, previous, earlier] = [tokens.at(-1), tokens.at(-2), tokens.at(-3)];
  if (word?.kind !== "name" || word.span.end !== word.span.source.text.length) return undefined;
  const isNumber = (token: Token | undefined): boolean => token?.kind === "integer" || token?.kind === "real";
  const isAfterDot = previous?.kind === "symbol" && previous.text === ".";
  if (isNumber(previous) && previous?.span.end === word.span.start) return undefined;
  // `t.1.` is an element of an element, but `1.` is the start of a real.
  if (isAfterDot && isNumber(earlier) && tokens.at(-4)?.text !== ".") return undefined;
  const line = tokens.slice(
    tokens.findLastIndex(({ startsLine }) => startsLine),
    -1,
  );
  return { typed: word.span.end - word.span.start - PROBE.length, isAfterDot, line, tokens: tokens.slice(0, -1) };
}

function missingClosers(line: readonly Token[]): string {
  const closers: string[] = [];
  for (const { kind, text } of line) {
    const closer = kind === "symbol" ? CLOSERS[text] : undefined;
    if (closer !== undefined) closers.push(closer);
    else if (kind === "symbol" && text === closers.at(-1)) closers.pop();
  }
  return closers.reverse().join("");
}

/** The survey of whichever repair has the fewest errors. */
function surveyRepaired(head: string, tail: string, site: Site, language: Language, options: SourceOptions): Survey {
  const restOfLine = /^.*/.exec(tail)?.[0] ?? "";
  const rest = scanText(restOfLine, language.lexicon)?.tokens.slice(0, -1) ?? [];
  const codeEnd = rest.at(-1)?.span.end ?? 0;
  const closed = tail.slice(0, codeEnd) + missingClosers([...site.line, ...rest]) + tail.slice(codeEnd);
  // Only a call can stand alone as a statement.
  const repairs = new Set([tail, closed].flatMap((ending) => [ending, `()${ending}`]));
  let best: Survey | undefined;
  for (const repair of repairs) {
    const survey = new Survey(head + PROBE + repair, options);
    if (survey.syntaxErrorCount === 0) return survey;
    if (best === undefined || survey.syntaxErrorCount < best.syntaxErrorCount) best = survey;
  }
  return best ?? new Survey(head + PROBE + tail, options);
}

function plain(label: string, kind: Completion["kind"]): Completion {
  return { label, kind, detail: undefined, summary: undefined };
}

function fromDefinition({ span, kind, type }: Definition): Completion {
  return { label: span.source.text.slice(span.start, span.end), kind, detail: type, summary: undefined };
}

function fromLibrary({ name, usage, summary, isProperty }: LibraryEntry, { keywords }: Lexicon): Completion {
  const kind = isProperty
    ? "field"
    : keywords.includes(name)
      ? "keyword"
      : usage.includes("(")
        ? "function"
        : "constant";
  return { label: name, kind, detail: usage, summary };
}

function libraryOf({ library = [], lexicon }: Language, isAfterDot: boolean): Completion[] {
  return library
    .filter(({ isProperty = false }) => isProperty === isAfterDot)
    .map((entry) => fromLibrary(entry, lexicon));
}

/** Where inference cannot tell what precedes the dot, any element that the program names may follow it. */
function members(survey: Survey, probe: Span): Completion[] {
  const { names, language } = survey;
  const entity = names.at(probe)?.entity;
  const elements = entity && names.isMember(entity) ? survey.types.elementsBeside(probe, PROBE) : undefined;
  if (elements === undefined) {
    const all = names.definitions.filter(({ sight, kind }) => sight === "after a dot" || kind === "method");
    return [...all.map(fromDefinition), ...libraryOf(language, true)];
  }
  const written = new Set(names.definitions.map((definition) => definition.entity.name));
  // A name that the source lacks is a front end's own, unless it is that of a function, such as a dictionary's `put`.
  const canBeWritten = ({ key, type }: Element): boolean | undefined =>
    typeof key === "number" ? language.lexicon.numberedElements : written.has(key) || type.startsWith("func");
  return elements.filter(canBeWritten).map(({ key, type }) => ({
    label: String(key),
    kind: type.startsWith("func") ? "method" : "field",
    detail: type,
    summary: undefined,
  }));
}

/** A syntax error may have made the parser skip the very declarations that are wanted, so their words are offered too. */
function skippedNames({ tokens, names, syntaxErrorCount }: Survey, probe: Span): Completion[] {
  if (syntaxErrorCount === 0) return [];
  return tokens
    .filter(
      ({ kind, span }, index) =>
        kind === "name" && span.end < probe.start && !names.at(span) && tokens[index - 1]?.text !== ".",
    )
    .map(({ text }) => plain(text, "variable"));
}

function words(survey: Survey, probe: Span): Completion[] {
  const { names, source, language } = survey;
  const properties = libraryOf(language, true).map(({ label }) => label);
  const keywords = language.lexicon.keywords.filter((keyword) => !properties.includes(keyword));
  return [
    ...names.inSight(source, probe.start).map(fromDefinition),
    ...libraryOf(language, false),
    ...keywords.map((label) => plain(label, "keyword")),
    ...skippedNames(survey, probe),
  ];
}

export function completionsAt(text: string, options: SourceOptions, offset: number): Completions | undefined {
  const language: Language = LANGUAGES[options.language ?? languageOfFile(options.fileName ?? "")];
  const site = siteAfter(text.slice(0, offset), language.lexicon);
  if (site === undefined) return undefined;
  const from = offset - site.typed;
  const types = language.wordsAfter?.(site.tokens, options.strict === true);
  if (types) return { from, to: offset, items: types.map((label) => plain(label, "type")) };
  const tail = text.slice(offset).replace(REST_OF_WORD, "");
  const survey = surveyRepaired(text.slice(0, from), tail, site, language, options);
  const start = survey.offsets.toSource(from);
  const probe = survey.source.span(start, start + PROBE.length);
  const occurrence = survey.names.at(probe);
  // Assigning defines a global in L4850, yet it is most often one that exists.
  const takesNewName = occurrence !== undefined && isDefinition(occurrence);
  if (takesNewName && (occurrence.sight !== "everywhere" || occurrence.extent)) return undefined;
  const typed = text.slice(from, offset);
  const byLabel = new Map<string, Completion>(takesNewName && typed ? [[typed, plain(typed, "variable")]] : []);
  for (const item of site.isAfterDot ? members(survey, probe) : words(survey, probe)) {
    if (!byLabel.has(item.label) && item.label !== PROBE) byLabel.set(item.label, item);
  }
  return { from, to: offset, items: [...byLabel.values()], takesNewName };
}
