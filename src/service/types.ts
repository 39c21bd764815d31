// What the language service answers. All of it is plain data, which can be posted from a worker.
// An offset counts UTF-16 units in the text as it was given, with its own line endings.

import type { EntityKind } from "../source/recorder.js";

export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Location extends Range {
  /** Set if it is in a file that this one loads: the path that `readFile` was given. */
  readonly file?: string;
}

/** The edits of one answer are in order, do not overlap, and all refer to the text before any is made. */
export interface Edit extends Range {
  readonly insert: string;
}

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Problem extends Range {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hint: string | undefined;
  /** Another place that explains this one. For a block without its end, the problem is at the block, and this is where it showed. */
  readonly related: (Location & { readonly message: string }) | undefined;
  readonly fix: QuickFix | undefined;
}

export interface Hover extends Range {
  /** One line of code, such as `count: int`. */
  readonly code: string;
  /** The manual's line, with code between backquotes. */
  readonly summary: string | undefined;
}

export interface Completion {
  readonly label: string;
  readonly kind: EntityKind | "keyword";
  /** Its type, or how it is written. */
  readonly detail: string | undefined;
  readonly summary: string | undefined;
}

/** The range is the part of a word that has been typed. The items are not filtered by it, and the nearest come first. */
export interface Completions extends Range {
  readonly items: readonly Completion[];
  /** Set where a name that is not among the items is right too. What has been typed is then the first item. */
  readonly takesNewName?: boolean;
}

/** An entry of a file's outline. Its range is all of its text. */
export interface DocumentSymbol extends Range {
  readonly name: string;
  readonly kind: EntityKind;
  readonly detail: string | undefined;
  readonly nameRange: Range;
  readonly children: readonly DocumentSymbol[];
}

/** A piece of one line, and what it is. */
export interface Highlight extends Range {
  readonly kind: EntityKind | "keyword" | "comment" | "string" | "number";
}

/** Why a request cannot be met, as a sentence for the user. */
export interface Refusal {
  readonly refusal: string;
}

/** One version of one file. Each answer is worked out when first asked for, so make a new one for each change. */
export interface Document {
  /** The errors, or the warnings if there are no errors, in source order. */
  problems(): Problem[];
  /** The same, less the warnings that come from inference, which takes most of the time. */
  earlyProblems(): Problem[];
  hover(offset: number): Hover | undefined;
  definitions(offset: number): Location[];
  references(offset: number, withDefinitions: boolean): Location[];
  symbols(): DocumentSymbol[];
  /** In source order. */
  highlights(): Highlight[];
  /** Undefined inside a comment or a string, and where a new name is being declared. */
  completions(offset: number): Completions | undefined;
  /** The name that `rename` would change. */
  prepareRename(offset: number): Range | Refusal;
  rename(offset: number, newName: string): Edit[] | Refusal;
  /** Changes to white space only. It refuses a text with a syntax error. */
  format(): Edit[] | Refusal;
}
