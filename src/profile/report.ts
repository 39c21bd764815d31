// A profile as text.

import type { Cause, LineProfile, Profile, Spending } from "./profile.js";

const MOST_FUNCTIONS = 10;
const MOST_LINES = 12;
const MOST_CAUSES = 3;
/** A smaller share than this would only be noise. */
const LEAST_SHARE = 0.005;
/** But where the time is spread thinly, rows go on until they cover this much. */
const MOST_OF_THE_TIME = 0.9;

/** With less work than this, about a millisecond's, starting up outweighs the program. */
const LEAST_WORK = 30_000_000;

function percent(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}

/** With commas between thousands. `toLocaleString` would first spend longer loading its tables than most runs take. */
function countText(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

function causesText(causes: readonly Cause[], most = MOST_CAUSES): string {
  const shown = causes.filter(({ share }) => share >= LEAST_SHARE).slice(0, most);
  return shown.map(({ name, share }) => `${name} ${percent(share)}`).join(", ");
}

/** Why a line copies, if that is worth saying and another line is the reason. */
function reasonText({ file, causes, copiesBecauseOf: other }: LineProfile): string {
  if (!other || !causes.some(({ name, share }) => name === "copying" && share >= LEAST_SHARE)) return "";
  return `it copies an array that ${other.file === file ? "line " : `${other.file}:`}${other.line} has already appended to`;
}

/** One line's figures in a sentence, such as for a tooltip. */
export function describeLine(line: LineProfile): string {
  const { share, runs, causes } = line;
  const inside = [causesText(causes), reasonText(line)].filter(Boolean).join("; ");
  return `${percent(share)} of the time, ${countText(runs)} ${runs === 1 ? "run" : "runs"}${inside && ` (${inside})`}`;
}

/** The items that are worth a row, and a last row for the rest if they add up to something. */
function cut<Item extends Spending>(items: readonly Item[], most: number, noun: string): [Item[], string[][]] {
  const shown: Item[] = [];
  let covered = 0;
  for (const item of items.slice(0, most)) {
    if (item.share < LEAST_SHARE && covered >= MOST_OF_THE_TIME) break;
    shown.push(item);
    covered += item.share;
  }
  const count = items.length - shown.length;
  const rest = items.slice(shown.length).reduce((sum, { share }) => sum + share, 0);
  return [
    shown,
    rest < LEAST_SHARE ? [] : [[percent(rest), "", "", `(${count} other ${noun}${count === 1 ? "" : "s"})`]],
  ];
}

/** Rows of a share, a count, a place and some text. All but the text are aligned right. */
function aligned(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = [0, 1, 2].map(widthOf);
  return rows.map((row) => `  ${row.map((cell, column) => cell.padStart(widths[column] ?? 0)).join("  ")}`.trimEnd());
}

export function formatProfile(profile: Profile): string {
  const hasManyFiles = new Set(profile.lines.map(({ file }) => file)).size > 1;
  const placeText = (file: string, line: number): string =>
    line === 0 ? "" : hasManyFiles ? `${file}:${line}` : `${line}`;

  const [functions, otherFunctions] = cut(profile.functions, MOST_FUNCTIONS, "function");
  const nameWidth = Math.max(0, ...functions.map(({ name }) => name.length));
  const functionRows = functions.map(({ share, calls, name, file, line, causes }) => {
    const inside = causesText(causes);
    return [
      percent(share),
      countText(calls),
      placeText(file, line),
      `${name.padEnd(nameWidth)}${inside && `  of which ${inside}`}`,
    ];
  });
  const [lines, otherLines] = cut(profile.lines, MOST_LINES, "line");
  const lineRows = lines.flatMap((each) => {
    const inside = causesText(each.causes);
    const notes = [inside && `of which ${inside}`, reasonText(each)].filter(Boolean);
    return [
      [percent(each.share), countText(each.runs), placeText(each.file, each.line), each.text],
      ...notes.map((note) => ["", "", "", `  ${note}`]),
    ];
  });
  const outside = causesText(profile.causes, Number.POSITIVE_INFINITY);
  return [
    "Profile: shares of the time, estimated from counts of the work done",
    ...(profile.work < LEAST_WORK ? ["This run did very little work, so its counts mean more than its shares."] : []),
    "",
    ...aligned([
      ["time", "calls", "line", "function"],
      ...functionRows,
      ...otherFunctions,
      ...(lines.length > 0 ? [[], ["time", "runs", "line", "source"], ...lineRows, ...otherLines] : []),
    ]),
    ...(outside ? ["", `In all: ${outside}`] : []),
  ].join("\n");
}
