// Each stage of the compiler as a listing, or as its text.

import { analyse } from "../analysis/index.js";
import { listTypes, typeAnnotations } from "../analysis/inference/describe.js";
import { withTypes } from "../analysis/inference/infer.js";
import { listProgram } from "../ir/print.js";
import { listMir } from "../mir/index.js";
import type { Token } from "../source/lexer.js";
import { type Listing, type ListingLine, listingText } from "../source/listing.js";
import { locate } from "../source/source.js";
import { listTree } from "../source/tree.js";
import { Front, type SourceOptions } from "./translate.js";

export { PASS_NAMES } from "../mir/index.js";

type Stage = "tokens" | "ast" | "ir" | "types" | "typed ir" | "mir";

interface DumpOptions extends SourceOptions {
  /** For the MIR: `false` turns off inference and the optimiser. */
  readonly optimize?: boolean | undefined;
  /** For the MIR: the one of PASS_NAMES to stop after. By default it is the last. */
  readonly after?: string | undefined;
}

function tokenLine({ kind, text, span }: Token): ListingLine {
  const { line, column } = locate(span);
  const shown = kind === "string" ? JSON.stringify(text) : text;
  return { text: `${`${line}:${column}`.padEnd(8)} ${kind.padEnd(8)} ${shown}`.trimEnd(), span };
}

export function listStage(stage: Stage, source: string, options: DumpOptions): Listing {
  const front = new Front(source, options);
  if (stage === "tokens") return front.tokens().map(tokenLine);
  if (stage === "ast") return listTree(front.tree());
  const program = front.program();
  if (stage === "ir") return listProgram(program);
  if (stage === "mir") return front.stage(() => listMir(program, options));
  if (stage === "types") return listTypes(front.stage(() => analyse(program, true)));
  return listProgram(program, typeAnnotations(withTypes(program)));
}

export function dump(stage: Stage, source: string, options: DumpOptions): string {
  return listingText(listStage(stage, source, options));
}
