// A stage of the compiler, in the form that the page shows.

import { compileWith } from "../../driver/compile.js";
import { listStage } from "../../driver/dump.js";
import type { Listing } from "../../source/listing.js";
import { optionsOf, type Request, type StageText } from "../workers/messages.js";
import { compactWat } from "./compact-wat.js";

const NO_TYPES: Listing = [{ text: "With -O0 no types are inferred, so every value is boxed." }];

async function listingOf({ work, stage, optimize, after }: Request<"stage">): Promise<Listing> {
  const { source } = work;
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

export async function stageText(request: Request<"stage">): Promise<StageText> {
  const listing = await listingOf(request);
  return {
    // A line break inside a line, as in a name made from a string, would shift all the lines after it.
    text: listing.map(({ text }) => text.replace(/[\r\n]/g, " ")).join("\n"),
    sourceLines: listing.map(({ span }) => span?.source.lineOf(span.at) ?? 0),
    folds: foldsOf(listing),
  };
}
