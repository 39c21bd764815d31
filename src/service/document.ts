// Joins the parts of the service into a Document.

import type { SourceOptions } from "../driver/translate.js";
import { CompileError } from "../source/diagnostics.js";
import { completionsAt } from "./completion.js";
import { definitionsAt } from "./definitions.js";
import { formattingEdits } from "./format/index.js";
import { highlightsOf } from "./highlights.js";
import { hoverAt } from "./hover.js";
import { isDefinition } from "./names.js";
import { startCheck } from "./problems.js";
import { rename, renameRange } from "./rename.js";
import { Survey } from "./survey.js";
import { symbolsOf } from "./symbols.js";
import type { Document, Edit, Location, Refusal } from "./types.js";

function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

function referencesAt(survey: Survey, offset: number, withDefinitions: boolean): Location[] {
  const word = survey.wordAt(offset);
  const occurrence = word && survey.names.at(word.span);
  const all = occurrence ? survey.names.sameAs(occurrence) : [];
  return all.filter((other) => withDefinitions || !isDefinition(other)).map(({ span }) => survey.locate(span));
}

function formatOrRefuse(text: string, options: SourceOptions): Edit[] | Refusal {
  try {
    return formattingEdits(text, options);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { refusal: `Correct the error on line ${error.line} first: ${error.diagnostics[0]?.message}.` };
  }
}

export function openDocument(text: string, options: SourceOptions = {}): Document {
  const survey = once(() => new Survey(text, options));
  const check = once(() => startCheck(text, options, survey));
  return {
    problems: once(() => check().finish()),
    earlyProblems: () => check().early,
    hover: (offset) => hoverAt(survey(), offset),
    definitions: (offset) => definitionsAt(survey(), offset),
    references: (offset, withDefinitions) => referencesAt(survey(), offset, withDefinitions),
    symbols: () => symbolsOf(survey()),
    highlights: () => highlightsOf(survey()),
    completions: (offset) => completionsAt(text, options, offset),
    prepareRename: (offset) => renameRange(survey(), offset),
    rename: (offset, newName) => rename(survey(), offset, newName),
    format: () => formatOrRefuse(text, options),
  };
}
