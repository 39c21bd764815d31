// A stage of the compiler, in the form that the page shows.

import { compileWith } from "../../driver/compile.js";
import { listStage } from "../../driver/dump.js";
import { Front } from "../../driver/translate.js";
import { statementsOf } from "../../ir/walk.js";
import type { Listing } from "../../source/listing.js";
import type { Span } from "../../source/source.js";
import { optionsOf, type Request, type StageName, type StageText } from "../workers/messages.js";
import { compactWat } from "./compact-wat.js";

const NO_TYPES: Listing = [{ text: "With -O0 no types are inferred, so every value is boxed." }];

async function listingOf({ work, stage, after }: Request<"stage">): Promise<Listing> {
  const { source, optimize } = work;
  const options = { ...optionsOf(work), optimize };
  switch (stage) {
    case "tokens":
      return listStage("tokens", source, options);
    case "tree":
      return listStage("ast", source, options);
    case "ir":
      return listStage(optimize ? "typed ir" : "ir", source, options);
    case "types":
      return optimize ? listStage("types", source, options) : NO_TYPES;
    case "mir":
      return listStage("mir", source, { ...options, after });
    case "wat":
      return compactWat((await compileWith(source, options, { text: true })).listing);
  }
}

function foldsOf(listing: Listing): StageText["folds"] {
  const folds: { title: string; firstLine: number; lastLine: number }[] = [];
  listing.forEach(({ fold: title }, index) => {
    const last = folds.at(-1);
    if (last?.lastLine === index && last.title === title) last.lastLine++;
    else if (title !== undefined) folds.push({ title, firstLine: index + 1, lastLine: index + 1 });
  });
  return folds.filter(({ firstLine, lastLine }) => lastLine > firstLine);
}

function lineOf(span: Span | undefined): number {
  // The top level as a whole has the empty span at the start, which is no part of the first line.
  return span === undefined || span.end === 0 ? 0 : span.source.lineOf(span.at);
}

/** The stages in which a statement may leave no trace. */
const OPTIMISED_STAGES: readonly StageName[] = ["mir", "wat"];

function absencesIn(sourceLines: readonly number[], { work, stage }: Request<"stage">): StageText["absences"] {
  if (!OPTIMISED_STAGES.includes(stage)) return {};
  const { main } = new Front(work.source, optionsOf(work)).program();
  const present = new Set(sourceLines);
  const statements = statementsOf(main).map(({ span, definition }) => ({ line: lineOf(span), definition }));
  const withCode = new Set([
    main,
    ...statements.filter(({ line }) => present.has(line)).map(({ definition }) => definition),
  ]);
  const absent = statements.filter(({ line }) => !present.has(line));
  return Object.fromEntries(
    absent.map(({ line, definition }) => [
      line,
      withCode.has(definition)
        ? `Line ${line} has no code of its own: its work was merged into other lines, or is not needed.`
        : `Line ${line} is in a function that has no code: it is never called, or its result was worked out beforehand.`,
    ]),
  );
}

export async function stageText(request: Request<"stage">): Promise<StageText> {
  const listing = await listingOf(request);
  const sourceLines = listing.map(({ span }) => lineOf(span));
  return {
    // A line break inside a line, as in a name made from a string, would shift all the lines after it.
    text: listing.map(({ text }) => text.replace(/[\r\n]/g, " ")).join("\n"),
    sourceLines,
    absences: absencesIn(sourceLines, request),
    folds: foldsOf(listing),
  };
}
