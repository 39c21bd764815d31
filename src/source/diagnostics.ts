// Errors and warnings found before a program runs.

import { formatReport, headline, type Report } from "../../runtime/host/report.js";
import { MAX_ERRORS } from "./limits.js";
import { locate, type Span } from "./source.js";

export interface Diagnostic extends Report {
  readonly severity: "error" | "warning";
  /** Another place that explains this one, such as the opener of an unclosed block. */
  readonly related?: Report | undefined;
}

/** The change that a hint names, for editors: `text` takes the place of `span`, by default the error's own. */
export interface Fix {
  readonly text: string;
  readonly span?: Span | undefined;
  /** Further changes that belong to it, such as the `end` that an `else if` needs. */
  readonly also?: readonly { readonly text: string; readonly span: Span }[] | undefined;
  /** What editors call it. By default that is made from its text. */
  readonly title?: string | undefined;
  /** Set if it corrects a word that is as wrong wherever else it stands. Editors then correct them all. */
  readonly isRespelling?: boolean | undefined;
  /** For a hint that names two ways: the second, which is used if --strict forbids the first. */
  readonly fallback?: Fix | undefined;
}

export interface Related {
  readonly span: Span;
  readonly message: string;
  /** Set if the mistake is here, and the error is only where it came to light. Editors then mark this place. */
  readonly isCause?: boolean | undefined;
}

export interface Advice {
  readonly hint?: string | undefined;
  readonly related?: Related | undefined;
  readonly fix?: Fix | undefined;
  /** More text could put this right, so the REPL should wait for another line. */
  readonly unfinished?: boolean;
}

export function formatDiagnostics(diagnostics: readonly Diagnostic[], colour: boolean): string {
  return diagnostics
    .flatMap((diagnostic) => (diagnostic.related ? [diagnostic, diagnostic.related] : [diagnostic]))
    .map((report) => formatReport(report, colour))
    .join("\n");
}

export class CompileError extends Error {
  override readonly name = "CompileError";
  /** The position of the first error. */
  readonly line: number;
  readonly column: number;

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(headline).join("\n"));
    this.line = diagnostics[0]?.line ?? 1;
    this.column = diagnostics[0]?.column ?? 1;
  }

  /** Every error with its source line underlined, and its hint. */
  format(colour = false): string {
    return formatDiagnostics(this.diagnostics, colour);
  }
}

/** Thrown when going on would be pointless or unsafe. The reason has been reported. */
export class GiveUp {}

/** Thrown by a stage that has no reporter, when a program is too large for it. */
export class LimitExceeded {
  constructor(
    readonly span: Span,
    readonly message: string,
    readonly advice: Advice,
  ) {}
}

export interface Entry extends Advice {
  readonly span: Span;
  readonly message: string;
}

function isSamePosition(a: Span, b: Span): boolean {
  return a.at === b.at && a.source === b.source;
}

export class Reporter {
  private errorEntries: Entry[] = [];
  private readonly warningEntries: Entry[] = [];

  get errorCount(): number {
    return this.errorEntries.length;
  }

  get isUnfinished(): boolean {
    return this.errorCount > 0 && this.errorEntries.every((entry) => entry.unfinished);
  }

  /** A second error at one position is an echo of the first, and is dropped. */
  error(span: Span, message: string, advice: Advice = {}): void {
    if (this.errorEntries.some((entry) => isSamePosition(entry.span, span))) return;
    this.errorEntries.push({ span, message, ...advice });
    if (this.errorEntries.length >= MAX_ERRORS) throw new GiveUp();
  }

  fatal(span: Span, message: string, advice: Advice = {}): never {
    this.error(span, message, advice);
    throw new GiveUp();
  }

  /** Improves the advice on the error at `span`, once more of the text around it has been parsed. */
  advise(span: Span, advice: Advice): void {
    this.errorEntries = this.errorEntries.map((entry) =>
      isSamePosition(entry.span, span) ? { ...entry, ...advice } : entry,
    );
  }

  /** For a pass whose errors would only be echoes of those so far. */
  stopIfErrors(): void {
    if (this.errorCount > 0) throw new GiveUp();
  }

  /** Forgets the errors from `from` on, which turned out to be echoes of one there. */
  retract(from: Span): void {
    this.errorEntries = this.errorEntries.filter(({ span }) => span.source !== from.source || span.at < from.at);
  }

  /** Replaces the errors by what `edit` makes of them, given in source order. */
  revise(edit: (errors: readonly Entry[]) => Entry[]): void {
    if (this.errorCount > 0) this.errorEntries = edit(this.entries());
  }

  /**
   * Passes each error's hint through `reword`, with the text that the error underlines. A quick fix makes the change
   * that its hint names, so an error whose hint changes loses its fix, or falls back on its second.
   */
  rewordHints(reword: (hint: string, mistake: string) => string): void {
    this.errorEntries = this.errorEntries.map((entry) => {
      const { source, start, end } = entry.span;
      const hint = entry.hint && reword(entry.hint, source.text.slice(start, end));
      return hint === entry.hint ? entry : { ...entry, hint, fix: entry.fix?.fallback };
    });
  }

  warning(span: Span, message: string, advice: Advice = {}): void {
    this.warningEntries.push({ span, message, ...advice });
  }

  /** In source order. Warnings about a program with errors would be guesses, so they are left out. */
  entries(): Entry[] {
    const entries = this.errorCount > 0 ? this.errorEntries : this.warningEntries;
    const sources = [...new Set(entries.map(({ span }) => span.source))];
    return [...entries].sort(
      (a, b) => sources.indexOf(a.span.source) - sources.indexOf(b.span.source) || a.span.at - b.span.at,
    );
  }

  diagnostics(): Diagnostic[] {
    const severity = this.errorCount > 0 ? "error" : "warning";
    return this.entries().map(({ span, message, hint, related }) => ({
      severity,
      message,
      ...locate(span),
      ...(hint !== undefined && { hint }),
      ...(related && { related: { severity: "note", message: related.message, ...locate(related.span) } }),
    }));
  }
}
