// Run-time messages and checks that read the same in every language.

import type { Message } from "../../runtime/host/messages.js";
import { MAX_INT } from "../ir/kinds.js";
import type { Messages } from "../ir/nodes.js";
import type { Reporter } from "../source/diagnostics.js";
import { quoted, type Span } from "../source/source.js";

export const ZERO_DIVISOR: Messages = { zeroDivisor: [{ text: "division by zero" }] };

export const OVERFLOW: Messages = {
  overflow: [{ text: "integer overflow in '{subject}'", hint: "integers have 64 bits; --bigint makes them unbounded" }],
};

export const ARITY: readonly Message[] = [{ text: "'{subject}' takes {a:argument}, but was given {b}" }];

export const MAX_INT32 = 2n ** 31n - 1n;

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function wrongCount(name: string, wanted: number, given: number): string {
  return `'${name}' takes ${plural(wanted, "argument")}, but was given ${given}`;
}

/** Reports an integer literal above `highest`. */
export function checkLiteral(value: bigint, highest: bigint, span: Span, reporter: Reporter): void {
  if (value <= highest && value >= -highest - 1n) return;
  const hint = `the largest is ${highest}${highest === MAX_INT ? "; --bigint makes integers unbounded" : ""}`;
  reporter.error(span, `the integer ${quoted(span)} is too large`, { hint });
}
