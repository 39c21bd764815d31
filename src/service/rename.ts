// Renaming. It knows no language's rules of scope: it makes the change, runs the front end again, and refuses unless
// every name still stands for what it did.

import { type Lexicon, wordPattern } from "../source/lexer.js";
import { getOrAdd } from "../support/maps.js";
import { applyEdits } from "./edits.js";
import { isDefinition, type Occurrence } from "./names.js";
import { Survey } from "./survey.js";
import type { Edit, Range, Refusal } from "./types.js";

interface Target {
  readonly range: Range;
  readonly name: string;
  readonly occurrences: readonly Occurrence[];
}

/** Refuses if the front end skipped a place where this name is written, as it cannot tell what is meant there. */
function refuseIfSkipped(name: string, { errors, tokens, names, source }: Survey): Refusal | undefined {
  if (errors.length === 0) return undefined;
  const skipped = tokens.find(({ kind, text, span }) => kind === "name" && text === name && !names.at(span));
  if (skipped === undefined) return undefined;
  return {
    refusal: `Correct the errors first: they hide what '${name}' means on line ${source.lineOf(skipped.span.start)}.`,
  };
}

/** All elements of one name are renamed together, and a dictionary's `size` must keep its name. */
function refuseIfShared(occurrences: readonly Occurrence[], { names, types, source }: Survey): Refusal | undefined {
  for (const occurrence of occurrences) {
    const { entity, span } = occurrence;
    if (!entity || !names.isMember(entity) || isDefinition(occurrence) || span.source !== source) continue;
    if (types.mayBePredeclared(span, entity.name))
      return {
        refusal: `'${entity.name}' on line ${source.lineOf(span.start)} may be predeclared, so it cannot be renamed.`,
      };
  }
  return undefined;
}

function targetAt(survey: Survey, offset: number): Target | Refusal {
  const word = survey.wordAt(offset);
  if (word?.kind !== "name") return { refusal: "There is no name here to rename." };
  const name = word.text;
  const occurrence = survey.names.at(word.span);
  const occurrences = occurrence ? survey.names.sameAs(occurrence) : [];
  const [first] = occurrences;
  // A global that is used before its first definition may still hold the library's value there.
  const mayBeLibrary =
    first?.entity && !survey.names.isMember(first.entity) && !isDefinition(first) && survey.libraryEntry(name);
  if (occurrence?.libraryName !== undefined || mayBeLibrary)
    return { refusal: `'${name}' is predeclared, so it cannot be renamed.` };
  const refusal = refuseIfSkipped(name, survey) ?? refuseIfShared(occurrences, survey);
  if (refusal !== undefined) return refusal;
  if (!occurrences.some(isDefinition)) return { refusal: `'${name}' is not declared.` };
  const loaded = occurrences.find(({ span }) => span.source !== survey.source)?.span.source.name;
  if (loaded !== undefined) return { refusal: `'${name}' also appears in ${loaded}, which other programs may load.` };
  return { range: survey.offsets.range(word.span), name, occurrences };
}

export function renameRange(survey: Survey, offset: number): Range | Refusal {
  const target = targetAt(survey, offset);
  return "refusal" in target ? target : target.range;
}

function refuseSpelling(written: string, folded: string, lexicon: Lexicon, title: string): Refusal | undefined {
  if (wordPattern(lexicon.name).exec(written)?.[0] !== written)
    return { refusal: `'${written}' is not a name in ${title}.` };
  return lexicon.keywords.includes(folded) ? { refusal: `'${written}' is a reserved word in ${title}.` } : undefined;
}

/** What each name token of the file, and then each name in loaded files, stands for: equal things get equal numbers. */
function meanings({ tokens, names, source }: Survey): { line: number | undefined; meaning: number }[] {
  const numbers = new Map<unknown, number>();
  const numberOf = (occurrence: Occurrence | undefined): number =>
    occurrence ? getOrAdd(numbers, occurrence.entity ?? occurrence.libraryName, () => numbers.size) : -1;
  return [
    ...tokens.map(({ span }) => ({ line: source.lineOf(span.start), meaning: numberOf(names.at(span)) })),
    ...names.occurrences
      .filter(({ span }) => span.source !== source)
      .map((occurrence) => ({ line: undefined, meaning: numberOf(occurrence) })),
  ];
}

function refuseCapture(before: Survey, after: Survey, newName: string): Refusal | undefined {
  const added =
    after.errors.length > before.errors.length && after.errors.find((error) => !before.errors.includes(error));
  if (added) return { refusal: `That would be an error: ${added}.` };
  const now = meanings(after);
  const changed = meanings(before).find(({ meaning }, index) => meaning !== now[index]?.meaning);
  if (changed === undefined) return undefined;
  const where = changed.line === undefined ? "in a loaded file" : `on line ${changed.line}`;
  return { refusal: `'${newName}' is already in use: a name ${where} would come to mean something else.` };
}

export function rename(survey: Survey, offset: number, newName: string): Edit[] | Refusal {
  const target = targetAt(survey, offset);
  if ("refusal" in target) return target;
  const { lexicon, title } = survey.language;
  const folded = lexicon.ignoresCase ? newName.toLowerCase() : newName;
  const refusal = refuseSpelling(newName, folded, lexicon, title) ?? refuseIfSkipped(folded, survey);
  if (refusal !== undefined) return refusal;
  const edits = target.occurrences.map(({ span }) => ({ ...survey.offsets.range(span), insert: newName }));
  return refuseCapture(survey, new Survey(applyEdits(survey.text, edits), survey.options), newName) ?? edits;
}
