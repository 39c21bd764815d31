// Error texts are data. Each language's front end supplies them as templates, and compiled modules and the interpreter
// fill in the same details.

import { LONGEST_NOTES } from "../protocol.js";
import { printable } from "./report.js";

/** One wording of a failure. The first one whose `a` and `b` equal the failure's, where given, is used. */
export interface Message {
  readonly a?: number;
  readonly b?: number;
  readonly text: string;
  readonly hint?: string;
}

export interface Details {
  /** What the failing code calls the thing at fault: an operator, a function, an element. */
  readonly subject: string;
  /** Two numbers whose meaning depends on the failure, such as the operands' type codes, or an index and a length. */
  readonly a: bigint;
  readonly b: bigint;
  /** Texts from the running program for the message to quote, such as a word of input that is no number. */
  readonly notes: readonly string[];
}

export interface Wording {
  readonly text: string;
  readonly hint?: string | undefined;
}

/** For a failure that its front end has no message for. */
export const UNWORDED: Message = { text: "{subject} failed" };

/** A part of a message's text or hint. A module for WASI gets these too, and fills them in by itself. */
export type Piece =
  | string
  /** "notes" shows the failure's notes cut to one short line, and "text" shows them in full. */
  | { readonly kind: "subject" | "notes" | "text" }
  | { readonly kind: "number"; readonly detail: "a" | "b" }
  /** The text at the index that a detail gives. */
  | { readonly kind: "choice"; readonly detail: "a" | "b"; readonly texts: readonly string[]; readonly other: string };

const PLACEHOLDER = /(\{(?:subject|notes|text|a|b)(?::\w+)?\})/;

/** Takes apart {subject}, {notes}, {text}, {a}, {a:type} (a type's name) and {a:noun} (a count of nouns); likewise b. */
export function piecesOf(template: string, typeNames: readonly string[]): Piece[] {
  return template.split(PLACEHOLDER).flatMap((part, index): Piece | Piece[] => {
    if (index % 2 === 0) return part === "" ? [] : part;
    const [name, noun] = part.slice(1, -1).split(":") as ["subject" | "notes" | "text" | "a" | "b", string?];
    if (name !== "a" && name !== "b") return { kind: name };
    if (noun === "type") return { kind: "choice", detail: name, texts: typeNames, other: "value" };
    const number: Piece = { kind: "number", detail: name };
    if (noun === undefined) return number;
    return [number, { kind: "choice", detail: name, texts: [` ${noun}s`, ` ${noun}`], other: ` ${noun}s` }];
  });
}

/** A hint that lists the notes says nothing when there are none. */
export function hintNeedsNotes({ hint = "" }: Message): boolean {
  return hint.includes("{notes}");
}

function textOf(piece: Piece, details: Details): string {
  if (typeof piece === "string") return piece;
  switch (piece.kind) {
    case "subject":
      return details.subject;
    case "notes":
      return printable(details.notes.join(", "), LONGEST_NOTES);
    case "text":
      return details.notes.join(", ").replace(/[^\n]+/g, (line) => printable(line));
    case "number":
      return String(details[piece.detail]);
    case "choice":
      return piece.texts[Number(details[piece.detail])] ?? piece.other;
  }
}

/** Chooses the message for a failure, and fills in its details. */
export function wordingFor(messages: readonly Message[], details: Details, typeNames: readonly string[]): Wording {
  const matches = (wanted: number | undefined, actual: bigint): boolean =>
    wanted === undefined || BigInt(wanted) === actual;
  const message = messages.find(({ a, b }) => matches(a, details.a) && matches(b, details.b)) ?? UNWORDED;
  const fill = (template: string): string =>
    piecesOf(template, typeNames)
      .map((piece) => textOf(piece, details))
      .join("");
  const hint = details.notes.length === 0 && hintNeedsNotes(message) ? undefined : message.hint;
  return { text: fill(message.text), hint: hint && fill(hint) };
}
