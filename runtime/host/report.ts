// How errors and warnings are laid out as text, at compile time and at run time alike.

/** A point in a source file, with what is needed to show it when the file is gone. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The source line, ready to display: tabs expanded, and cut if it is long. */
  readonly excerpt: string;
  /** Where the underline starts and how wide it is, in display cells. */
  readonly indent: number;
  readonly width: number;
}

export interface Report extends Place {
  readonly severity: "error" | "warning" | "runtime error" | "note";
  readonly message: string;
  readonly hint?: string | undefined;
}

const STYLES = { error: "1;31", "runtime error": "1;31", warning: "1;33", note: "1;36" } as const;

export function positionText(place: Place): string {
  return `${place.file}:${place.line}:${place.column}`;
}

function paint(style: string, text: string, colour: boolean): string {
  return colour ? `\x1b[${style}m${text}\x1b[0m` : text;
}

function paintedHeadline(report: Report, colour: boolean): string {
  const severity = paint(STYLES[report.severity], `${report.severity}:`, colour);
  return `${paint("1", `${positionText(report)}:`, colour)} ${severity} ${report.message}`;
}

export function headline(report: Report): string {
  return paintedHeadline(report, false);
}

/** The source line, and the line that underlines the place in it. */
export function excerptLines(report: Report, colour = false): string[] {
  const number = String(report.line).padStart(4);
  const underline = paint(STYLES[report.severity], "^".repeat(report.width), colour);
  return [
    `${paint("2", `${number} |`, colour)} ${report.excerpt}`,
    `${paint("2", `${" ".repeat(number.length)} |`, colour)} ${" ".repeat(report.indent)}${underline}`,
  ];
}

export function hintLine(hint: string, colour = false): string {
  return `  ${paint(STYLES.note, "hint:", colour)} ${hint}`;
}

export function formatReport(report: Report, colour: boolean): string {
  const lines = [paintedHeadline(report, colour), ...excerptLines(report, colour)];
  if (report.hint !== undefined) lines.push(hintLine(report.hint, colour));
  return lines.join("\n");
}

/** Text from a program or its input, made safe to show on a terminal and short enough to read. */
export function printable(text: string, most = Number.POSITIVE_INFINITY): string {
  const shown = text.length > most ? `${text.slice(0, most)}…` : text;
  return shown.replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}
