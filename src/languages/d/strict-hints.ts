// --strict forbids the predeclared names, so its hints must not recommend them. A hint is written once, for D with
// its extensions, and the parts that name one are left out here:
//
//   write pow(x, n), or x * x                              ─▶  write x * x
//   only numbers have an order; write compare(a, b) < 0    ─▶  only numbers have an order

import type { Messages } from "../../ir/nodes.js";
import { BUILTINS } from "./builtins.js";
import { READERS } from "./none-hints.js";

const NAMES = [...BUILTINS.keys()].join("|");
/** Many of the names are English words too, so only a call or a name in quotes counts. A reader needs neither. */
const MENTION = new RegExp(String.raw`\b(${NAMES})\(|^write '(${NAMES})'$|\b(${READERS.join("|")})\b`, "g");

export const FORBIDDEN_HELP = "a predeclared name would help here, but --strict forbids them";

/** A hint may repeat the `mistake` in D's syntax. A call that was already there is of the program's own function. */
export function strictHint(hint: string, mistake = ""): string {
  const written: readonly string[] = mistake.match(MENTION) ?? [];
  const isAllowed = (text: string): boolean => (text.match(MENTION) ?? []).every((call) => written.includes(call));
  const allowedPart = (clause: string): string[] => {
    if (isAllowed(clause)) return [clause];
    const alternatives = /^write (.*, or .*)/.exec(clause)?.[1]?.split(", or ").filter(isAllowed) ?? [];
    return alternatives.length > 0 ? [`write ${alternatives.join(", or ")}`] : [];
  };
  return hint.split("; ").flatMap(allowedPart).join("; ") || FORBIDDEN_HELP;
}

/** Most sites have the same few sets of messages, and can share the strict ones too. */
const known = new WeakMap<Messages, Messages>();

export function withStrictHints(messages: Messages): Messages {
  const strict: Messages =
    known.get(messages) ??
    Object.fromEntries(
      Object.entries(messages).map(([fault, wordings]) => [
        fault,
        wordings.map((message) => (message.hint ? { ...message, hint: strictHint(message.hint) } : message)),
      ]),
    );
  known.set(messages, strict);
  return strict;
}
