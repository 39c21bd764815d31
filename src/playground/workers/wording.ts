// Errors and hints are worded for the command line. This rewords those that name its flags, in terms of the page's controls.

import { RuntimeError } from "../../../runtime/host/errors.js";
import { CompileError } from "../../source/diagnostics.js";

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/--bigint (makes|allows)/g, "ticking 'bigint' $1"],
  [/--strict forbids/g, "the option 'strict' forbids"],
  [/use 'dwasm bench'/g, "press Compare"],
  [
    /the library reads files through its readFile option/g,
    "a program in the playground is one text; paste the other into it",
  ],
  // The page has nothing like these, so a piece of advice that needs one is left out.
  [/(?:,? or|;) [^,;]*--(?:max-heap|interpret)\b[^;]*/g, ""],
];

export function forPage(text: string): string {
  return REWORDINGS.reduce((result, [pattern, wording]) => result.replace(pattern, wording), text);
}

/** A whole report, in which the lines that quote the source stay as they are. */
export function reportForPage(report: string): string {
  return report.replace(/^(?! *\d+ \| ).+/gm, forPage);
}

export function reportOf(error: unknown): string {
  if (error instanceof CompileError || error instanceof RuntimeError) return reportForPage(error.format());
  return forPage(error instanceof Error ? error.message : String(error));
}
