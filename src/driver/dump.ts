// Each stage of the compiler as text.

import { findCaptures } from "../analysis/captures.js";
import { describeTypes, typeAnnotations } from "../analysis/describe.js";
import { infer } from "../analysis/infer.js";
import { printProgram } from "../ir/print.js";
import type { Token } from "../source/lexer.js";
import { listingText } from "../source/listing.js";
import { locate } from "../source/source.js";
import { listTree } from "../source/tree.js";
import { Front, type SourceOptions } from "./translate.js";

export type Stage = "tokens" | "ast" | "ir" | "types" | "typed ir";

function tokenLine({ kind, text, span }: Token): string {
  const { line, column } = locate(span);
  return `${`${`${line}:${column}`.padEnd(8)} ${kind.padEnd(8)} ${kind === "string" ? JSON.stringify(text) : text}`.trimEnd()}\n`;
}

export function dump(stage: Stage, source: string, options: SourceOptions): string {
  const front = new Front(source, options);
  if (stage === "tokens") return front.tokens().map(tokenLine).join("");
  if (stage === "ast") return listingText(listTree(front.tree()));
  const program = front.program();
  if (stage === "ir") return printProgram(program);
  const captures = findCaptures(program);
  const facts = infer(program, captures);
  return stage === "types"
    ? describeTypes(program, captures, facts)
    : printProgram(program, typeAnnotations(program, captures, facts));
}
