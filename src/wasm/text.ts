// Makes Binaryen's text format readable: the program's functions first, with their source lines as comments. Each debug
// location in that text is the number of a "mark", which ties an expression to a place in the source (error-table.ts).

import type { CallChain } from "../mir/nodes.js";
import type { Listing, ListingLine } from "../source/listing.js";
import { locate, type Span } from "../source/source.js";
import type { ErrorTableBuilder, Mark } from "./error-table.js";
import { RUNTIME_PREFIX } from "./linker.js";

/** Binaryen prints a debug location on a line of its own, above its expression. */
const LOCATION = /^ *;;@(?: .*:(\d+):\d+)?/;
/** The title under which a viewer collapses the lines that are not the user's code. */
const RUNTIME_TITLE = "the runtime";

function indentOf(line: string): number {
  return line.search(/\S/);
}

function sourceComment(span: Span, indent: number): ListingLine {
  const { line, excerpt } = locate(span);
  return { text: `${" ".repeat(indent)};; ${line}: ${excerpt.trim()}`, span };
}

function isSameLine(a: Span, b: Span | undefined): boolean {
  return a.source === b?.source && a.source.lineOf(a.at) === b.source.lineOf(b.at);
}

function outermost(chain: CallChain): CallChain {
  return chain.caller ? outermost(chain.caller.chain) : chain;
}

function listFunction(lines: readonly string[], markOn: (line: string) => Mark | undefined): ListingLine[] {
  const first = markOn(lines.find(markOn) ?? "");
  const head = first && outermost(first.chain).definition.span;
  // The top level's span is empty.
  let commented = head && head.end > head.start ? head : undefined;
  const listing: ListingLine[] = [{ text: "" }, ...(commented ? [sourceComment(commented, 1)] : [])];
  /** The marked expressions around the current line. An operand takes the span of the nearest. */
  const open: { indent: number; span: Span }[] = [];
  let pending: Span | undefined;
  for (const text of lines) {
    if (LOCATION.test(text)) {
      pending = markOn(text)?.span;
      continue;
    }
    const indent = indentOf(text);
    const closes = text[indent] === ")" ? 1 : 0;
    while ((open.at(-1)?.indent ?? -1) >= indent + closes) open.pop();
    if (pending) {
      open.push({ indent, span: pending });
      if (!isSameLine(pending, commented)) listing.push(sourceComment(pending, indent));
      commented = pending;
      pending = undefined;
    }
    listing.push({ text, span: open.at(-1)?.span ?? (indent === 1 ? head : undefined) });
  }
  return listing;
}

/** `remarks` follow the program's functions. */
export function listModule(text: string, errors: ErrorTableBuilder, remarks: Listing): Listing {
  const markOn = (line: string): Mark | undefined => errors.markOnLine(Number(LOCATION.exec(line)?.[1]));
  const imports: ListingLine[] = [];
  const program: ListingLine[][] = [];
  const runtime: ListingLine[][] = [];
  const rest: ListingLine[][] = [];
  const collapsible = (line: string): ListingLine => ({ text: line, fold: RUNTIME_TITLE });
  // Each field of the module starts a line with one space. After them come `)` and comments on custom sections.
  for (const field of text.split(/^(?= \(|\)| ;; )/m).filter((part) => part.startsWith(" ("))) {
    const lines = field.trimEnd().split("\n");
    const name = /^ \(func \$"?(\S+)/.exec(field)?.[1];
    if (field.startsWith(" (import")) imports.push(...lines.map(collapsible));
    else if (name && !name.startsWith(RUNTIME_PREFIX)) program.push(listFunction(lines, markOn));
    else (name ? runtime : rest).push(lines.filter((line) => !LOCATION.test(line)).map(collapsible));
  }
  // The format wants imports before all definitions.
  return [
    { text: "(module" },
    ...imports,
    ...program.flat(),
    ...(remarks.length > 0 ? [{ text: "" }, ...remarks] : []),
    { text: "" },
    collapsible(" ;; The runtime, and the module's data."),
    ...runtime.flat(),
    ...rest.flat(),
    { text: ")" },
  ];
}
