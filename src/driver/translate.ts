// Source text to IR, in whichever language.

import { isStackOverflow } from "../../runtime/host/errors.js";
import { flatten } from "../ir/flatten.js";
import type { Program } from "../ir/nodes.js";
import { recogniseHabits } from "../languages/habits.js";
import { LANGUAGE_NAMES, LANGUAGES, type LanguageName, languageOfFile } from "../languages/index.js";
import type { Language, Translation } from "../languages/language.js";
import { Cursor } from "../source/cursor.js";
import { CompileError, GiveUp, LimitExceeded, Reporter } from "../source/diagnostics.js";
import { type Token, tokenize } from "../source/lexer.js";
import { MAX_SOURCE_BYTES, SOURCE_TOO_LARGE } from "../source/limits.js";
import { NO_RECORDER } from "../source/recorder.js";
import { Source } from "../source/source.js";
import { checkSourceOptions } from "./options.js";

export interface SourceOptions {
  /** By default the suffix of `fileName` decides, and failing that it is D. */
  readonly language?: LanguageName | undefined;
  /** What errors call the source. Files that it loads are relative to this. */
  readonly fileName?: string | undefined;
  /** Refuse the extensions to D. */
  readonly strict?: boolean | undefined;
  /** Unbounded integers, in D and JPP. */
  readonly bigint?: boolean | undefined;
  /** Gives the text of a file that the source loads, or throws. */
  readonly readFile?: ((path: string) => string) | undefined;
}

function isTooLarge(text: string): boolean {
  return (
    text.length > MAX_SOURCE_BYTES ||
    (text.length * 3 > MAX_SOURCE_BYTES && new TextEncoder().encode(text).length > MAX_SOURCE_BYTES)
  );
}

/** One source on its way through a front end. Each stage throws a CompileError if there are errors by its end. */
export class Front {
  readonly translation: Translation;
  readonly languageName: LanguageName;
  readonly language: Language;
  private readonly tooLarge: boolean;

  constructor(
    text: string,
    options: SourceOptions,
    readonly reporter = new Reporter(),
    recorder = NO_RECORDER,
  ) {
    checkSourceOptions(options);
    const { language, fileName = "<input>", strict = false, bigint = false, readFile } = options;
    if (typeof text !== "string") throw new TypeError("the source must be a string");
    if (language !== undefined && !LANGUAGE_NAMES.includes(language)) {
      throw new TypeError(`unknown language '${language}'; the languages are ${LANGUAGE_NAMES.join(", ")}`);
    }
    this.languageName = language ?? languageOfFile(fileName);
    this.language = LANGUAGES[this.languageName];
    this.tooLarge = isTooLarge(text);
    this.translation = {
      source: new Source(fileName, this.tooLarge ? text.slice(0, 200) : text),
      reporter,
      recorder,
      strict,
      bigint,
      readFile,
    };
  }

  /** Runs a pass over the source. The limit on nesting should keep it within the stack, unless the caller used most of that. */
  stage<Result>(pass: () => Result): Result {
    const start = this.translation.source.span(0, 0);
    try {
      if (this.tooLarge) this.reporter.fatal(start, SOURCE_TOO_LARGE);
      const result = pass();
      if (this.reporter.errorCount === 0) return result;
    } catch (error) {
      if (isStackOverflow(error))
        this.reporter.error(start, "the program is nested too deeply for the stack that is left");
      else if (error instanceof LimitExceeded) this.reporter.error(error.span, error.message, error.advice);
      else if (!(error instanceof GiveUp)) throw error;
    }
    const { habits, lexicon, strictHint } = this.language;
    if (habits) this.reporter.revise((errors) => recogniseHabits(errors, habits, lexicon));
    if (strictHint && this.translation.strict) this.reporter.rewordHints(strictHint);
    throw new CompileError(this.reporter.diagnostics());
  }

  cursor(): Cursor {
    return new Cursor(tokenize(this.translation.source, this.language.lexicon, this.reporter), this.reporter);
  }

  tokens(): readonly Token[] {
    return this.stage(() => this.cursor().tokens);
  }

  tree(): unknown {
    return this.stage(() => this.language.parse(this.cursor()));
  }

  program(): Program {
    return this.stage(() => flatten(this.language.lower(this.language.parse(this.cursor()), this.translation)));
  }
}
