// Error texts are data: a front end words them, and both engines fill in the same details.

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
  readonly a: bigint;
  readonly b: bigint;
  readonly notes: readonly string[];
}

export interface Wording {
  readonly text: string;
  readonly hint?: string | undefined;
}

/** For a failure that its front end has no message for. */
export const UNWORDED: Message = { text: "{subject} failed" };

export const PLACEHOLDER = /\{(subject|notes|text|a|b)(?::(\w+))?\}/g;

/**
 * Fills in {subject}, {notes} (cut to one short line), {text} (the notes whole), {a}, {a:type} (a type's name)
 * and {a:noun} (a count of nouns); likewise b.
 */
export function word(messages: readonly Message[], details: Details, typeNames: readonly string[]): Wording {
  const matches = (wanted: number | undefined, actual: bigint): boolean =>
    wanted === undefined || BigInt(wanted) === actual;
  const message = messages.find(({ a, b }) => matches(a, details.a) && matches(b, details.b)) ?? UNWORDED;
  const fill = (template: string): string =>
    template.replace(PLACEHOLDER, (_, name: string, noun: string | undefined) => {
      if (name === "subject") return details.subject;
      if (name === "notes") return printable(details.notes.join(", "), LONGEST_NOTES);
      if (name === "text") return details.notes.join(", ").replace(/[^\n]+/g, (line) => printable(line));
      const value = name === "a" ? details.a : details.b;
      if (noun === "type") return typeNames[Number(value)] ?? "value";
      return noun === undefined ? String(value) : `${value} ${noun}${value === 1n ? "" : "s"}`;
    });
  // A hint that lists the notes says nothing when there are none.
  const hint = details.notes.length === 0 && message.hint?.includes("{notes}") ? undefined : message.hint;
  return { text: fill(message.text), hint: hint && fill(hint) };
}
