// What `dwasm check` reports, with ranges to underline and the fixes that hints name.

import { warningsOf } from "../driver/check.js";
import { Front, type SourceOptions } from "../driver/translate.js";
import { CompileError } from "../source/diagnostics.js";
import type { Span } from "../source/source.js";
import { quickFix } from "./fixes.js";
import { Offsets } from "./offsets.js";
import type { Survey } from "./survey.js";
import type { Problem, Range } from "./types.js";

/** The part of a span to underline. If it covers several lines, that is only the line of its position. */
function underlined({ source, start, end, at }: Span): { start: number; end: number } {
  const lineEnd = source.text.indexOf("\n", at);
  return { start: start < source.lineStart(at) ? at : start, end: lineEnd < 0 ? end : Math.min(end, lineEnd) };
}

/** The string that names a loaded file. One that is loaded through another has none, so the first load stands for it. */
function loadOf(file: string, { tokens, offsets }: Survey): Range {
  const loads = tokens.filter(({ kind }, index) => kind === "string" && tokens[index - 1]?.text === "load");
  const load = loads.find(({ text }) => file.endsWith(text.replace(/^.*[\\/]/, ""))) ?? loads[0];
  return offsets.range(load?.span ?? { start: 0, end: 0 });
}

function reportedBy({ reporter, translation }: Front, text: string, survey: () => Survey): Problem[] {
  const offsets = new Offsets(text);
  const isHere = ({ source }: Span): boolean => source === translation.source;
  const severity = reporter.errorCount > 0 ? "error" : "warning";
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  return reporter.entries().map(({ span, message, hint, related, fix }): Problem => {
    if (!isHere(span)) {
      const file = span.source.name;
      return {
        ...loadOf(file, survey()),
        severity,
        message: `in ${file.replace(/^.*[\\/]/, "")}, line ${span.source.lineOf(span.at)}: ${message}`,
        hint,
        related: { ...survey().locate(span), message },
        fix: undefined,
      };
    }
    const common = { severity, hint, fix: fix && quickFix(fix, span, offsets, lineBreak, survey) } as const;
    const reported = offsets.range(underlined(span));
    if (related?.isCause) {
      const noticed = { ...reported, message: "the compiler notices it only here" };
      return { ...offsets.range(related.span), ...common, message: `${related.message}: ${message}`, related: noticed };
    }
    const place = related && (isHere(related.span) ? offsets.range(related.span) : survey().locate(related.span));
    return { ...reported, ...common, message, related: related && place && { ...place, message: related.message } };
  });
}

/** The errors of a stage that fails stay in its reporter. */
function attempt<Result>(stage: () => Result): Result | undefined {
  try {
    return stage();
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

export interface Check {
  /** What the front end found. */
  readonly early: Problem[];
  /** Adds the warnings of inference. Call it once. */
  finish(): Problem[];
}

export function startCheck(text: string, options: SourceOptions, survey: () => Survey): Check {
  const front = new Front(text, options);
  const program = attempt(() => front.program());
  const early = reportedBy(front, text, survey);
  const finish = (): Problem[] => {
    if (program === undefined) return early;
    attempt(() => warningsOf(front, program));
    return reportedBy(front, text, survey);
  };
  return { early, finish };
}
