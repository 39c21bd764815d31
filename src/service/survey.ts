// Runs a front end over a text that may be half typed, and keeps all that it could make of it.

import { Front, type SourceOptions } from "../driver/translate.js";
import type { Program } from "../ir/nodes.js";
import type { Language, LibraryEntry } from "../languages/language.js";
import { Cursor } from "../source/cursor.js";
import { Reporter } from "../source/diagnostics.js";
import { scan, type Token } from "../source/lexer.js";
import type { Source, Span } from "../source/source.js";
import { InferredTypes } from "./inferred.js";
import { NameIndex } from "./names.js";
import { Offsets } from "./offsets.js";
import type { Location } from "./types.js";

/** Lists the errors without counting them, so that no pass stops on account of an earlier one. */
export class LenientReporter extends Reporter {
  readonly messages: string[] = [];

  override error(_: Span, message: string): void {
    this.messages.push(message);
  }
}

export class Survey {
  readonly language: Language;
  readonly source: Source;
  readonly offsets: Offsets;
  readonly names = new NameIndex();
  readonly errors: readonly string[];
  /** Empty if the lexer gave up. */
  tokens: readonly Token[] = [];
  comments: readonly Span[] = [];
  syntaxErrorCount = Number.POSITIVE_INFINITY;
  private program: Program | undefined;
  private inferred: InferredTypes | undefined;
  private readonly loaded = new Map<string, Offsets>();

  constructor(
    readonly text: string,
    readonly options: SourceOptions,
  ) {
    const reporter = new LenientReporter();
    const front = new Front(text, { ...options, readFile: this.noting(options.readFile) }, reporter, this.names);
    this.language = front.language;
    this.source = front.translation.source;
    this.offsets = new Offsets(text);
    this.errors = reporter.messages;
    try {
      front.stage(() => this.translate(front));
    } catch (error) {
      // A front end need not make sense of a program with errors. What it recorded up to then still holds.
      if (this.errors.length === 0) throw error;
    }
  }

  private translate({ language, reporter, translation }: Front): void {
    ({ tokens: this.tokens, comments: this.comments } = scan(this.source, language.lexicon, reporter));
    const tree = language.parse(new Cursor(this.tokens, reporter));
    this.syntaxErrorCount = this.errors.length;
    this.program = language.lower(tree, translation);
  }

  private noting(readFile: SourceOptions["readFile"]): SourceOptions["readFile"] {
    if (readFile === undefined) return undefined;
    return (path) => {
      const text = readFile(path);
      this.loaded.set(path, new Offsets(text));
      return text;
    };
  }

  /** Inference runs when this is first asked for. */
  get types(): InferredTypes {
    this.inferred ??= new InferredTypes(this.program, this.errors.length > 0);
    return this.inferred;
  }

  /** The name or keyword that the editor's offset is in, or just after. */
  wordAt(offset: number): Token | undefined {
    const at = this.offsets.toSource(offset);
    return this.tokens.findLast(
      ({ kind, span }) => (kind === "name" || kind === "keyword") && span.start <= at && at <= span.end,
    );
  }

  libraryEntry(name: string | undefined): LibraryEntry | undefined {
    return this.language.library?.find((entry) => entry.name === name);
  }

  locate(span: Span): Location {
    const file = span.source.name;
    const loaded = file === this.source.name ? undefined : this.loaded.get(file);
    return loaded ? { file, ...loaded.range(span) } : this.offsets.range(span);
  }
}
