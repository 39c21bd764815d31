// Binaryen gives every operand and every closing parenthesis a line. This lays the same text out as a person would:
//
//   (i64.eq
//    (local.get $n)         becomes     (i64.eq (local.get $n) (i64.const 0))
//    (i64.const 0)
//   )

import type { Listing, ListingLine } from "../../source/listing.js";

/** An instruction takes its operands onto its line up to this length, indentation aside. */
const LONGEST_JOINED = 60;
/** These hold sequences, which read best one below another. */
const SEQUENCE = /^\s*\((?:module|func|block|loop|if)\b/;

function indentOf({ text }: ListingLine): number {
  return text.search(/\S/);
}

function sourceLineOf({ span }: ListingLine): number | undefined {
  return span?.source.lineOf(span.at);
}

/** `lines` are an instruction and its operands. They stay apart if that would hide a comment or a line's origin. */
function joined(lines: readonly ListingLine[]): ListingLine | undefined {
  const [head] = lines;
  if (head === undefined || SEQUENCE.test(head.text)) return undefined;
  if (lines.some((line) => line.text.includes(";;") || sourceLineOf(line) !== sourceLineOf(head))) return undefined;
  const text = lines.map((line) => line.text.trim()).join(" ");
  return text.length < LONGEST_JOINED ? { ...head, text: `${" ".repeat(indentOf(head))}${text})` } : undefined;
}

export function compactWat(listing: Listing): Listing {
  const lines: ListingLine[] = [];
  /** For each indentation, where in `lines` the latest line with it is. A closing parenthesis is as far in as its opener. */
  const latest = new Map<number, number>();
  for (const line of listing) {
    const opener = line.text.trim() === ")" ? latest.get(indentOf(line)) : undefined;
    const last = lines.at(-1);
    if (opener === undefined || last === undefined || last.fold !== line.fold || last.text.includes(";;")) {
      latest.set(indentOf(line), lines.push(line) - 1);
      continue;
    }
    const whole = lines.length - opener < LONGEST_JOINED ? joined(lines.slice(opener)) : undefined;
    if (whole) lines.splice(opener, lines.length, whole);
    else lines[lines.length - 1] = { ...last, text: `${last.text})` };
  }
  return lines;
}
