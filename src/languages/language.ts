// What a front end is: a lexicon, a parser, and a lowering of its tree to the IR.

import type { Program } from "../ir/nodes.js";
import type { Cursor } from "../source/cursor.js";
import type { Reporter } from "../source/diagnostics.js";
import type { Lexicon, Token } from "../source/lexer.js";
import type { Recorder } from "../source/recorder.js";
import type { Source } from "../source/source.js";
import type { Habits } from "./habits.js";

export interface Translation {
  readonly source: Source;
  readonly reporter: Reporter;
  readonly recorder: Recorder;
  readonly strict: boolean;
  readonly bigint: boolean;
  /** Gives the text of another source file, or throws. */
  readonly readFile?: ((path: string) => string) | undefined;
}

/** A predeclared name, as editors show it. */
export interface LibraryEntry {
  readonly name: string;
  /** How it is written, such as `slice(x, from, to)`. */
  readonly usage: string;
  /** The manual's line on it: a sentence or two, with code between backquotes. */
  readonly summary: string;
  /** Set for what is written after a dot. */
  readonly isProperty?: boolean;
}

export interface Language<Tree = unknown> {
  readonly title: string;
  readonly suffixes: readonly string[];
  readonly lexicon: Lexicon;
  /** What people bring from other languages, and what to tell them. */
  readonly habits?: Habits;
  readonly library?: readonly LibraryEntry[];
  /** For editors: the only words that can follow these tokens, where the grammar wants no name. */
  readonly wordsAfter?: (tokens: readonly Token[], strict: boolean) => readonly string[] | undefined;
  /** For a language with extensions: an error's hint, without what --strict would refuse. */
  readonly strictHint?: (hint: string, mistake: string) => string;
  /** Reports syntax errors and gives a tree all the same. `dwasm dump ast` prints any tree of plain objects. */
  parse(cursor: Cursor): Tree;
  /** Reports the remaining errors. The program is thrown away if there were any. */
  lower(tree: Tree, translation: Translation): Program;
}
