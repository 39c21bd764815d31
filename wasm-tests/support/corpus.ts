// Every program in the repository, for the tests of the formatter, the service and the grammars.

import { filesIn, programsIn, readText } from "../../scripts/support/programs.js";
import { Front } from "../../src/driver/translate.js";
import { LANGUAGES, languageOfFile } from "../../src/languages/index.js";
import { CompileError, Reporter } from "../../src/source/diagnostics.js";
import { scan } from "../../src/source/lexer.js";
import { Source } from "../../src/source/source.js";

export const EXAMPLES = filesIn("examples").filter((file) => /\.(d|lu|l4|jpp|dino)$/.test(file));

const ALL = [
  ...EXAMPLES.map((name) => ({ name, source: readText(name), options: { fileName: name, readFile: readText } })),
  ...programsIn("wasm-tests/programs"),
];

/** Whether a text gets through a stage of its front end: "tokens", "tree" or "program". */
export function passes(text, options, stage) {
  try {
    new Front(text, options)[stage]();
    return true;
  } catch (error) {
    if (error instanceof CompileError) return false;
    throw error;
  }
}

export function corpusOf(language, stage) {
  return ALL.filter(
    ({ source, options }) => languageOfFile(options.fileName) === language && passes(source, options, stage),
  );
}

export function scanned(text, language) {
  return scan(new Source("", text), LANGUAGES[language].lexicon, new Reporter());
}

export function textOf({ source, start, end }) {
  return source.text.slice(start, end);
}
