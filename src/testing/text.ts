// Pieces of the reports that `dwasm test` and `dwasm conform` write for people.

import { printable } from "../../runtime/host/report.js";

export const WIDEST_LINE = 200;
const LINES_AT_EACH_END = 6;

/** Lines that a program or an interpreter wrote, made safe for a terminal. Of many, only the first and last are kept. */
export function excerpt(lines: readonly string[]): string[] {
  const omitted = lines.length - 2 * LINES_AT_EACH_END;
  const kept = omitted > 1 ? lines.toSpliced(LINES_AT_EACH_END, omitted, `… ${omitted} more lines`) : lines;
  return kept.map((line) => printable(withoutColours(line).replace(/\r$/, "").replaceAll("\t", "    "), WIDEST_LINE));
}

export function withoutColours(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's escape sequences start with this character
  return text.replace(/\x1b\[[\d;]*[A-Za-z]/g, "");
}

/** "1 test", "2 tests". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

const STYLES = { bold: "1", bad: "1;31", good: "1;32", notice: "1;33" } as const;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function painter(usesColour: boolean): Paint {
  return (style, text) => (usesColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}
