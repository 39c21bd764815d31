// A file's outline: what it defines, with the definitions inside each function or class under it.

import type { Entity } from "../source/recorder.js";
import type { Definition } from "./names.js";
import type { Survey } from "./survey.js";
import type { DocumentSymbol } from "./types.js";

type Growing = DocumentSymbol & { readonly children: DocumentSymbol[] };

export function symbolsOf({ names, source, offsets }: Survey): DocumentSymbol[] {
  const seen = new Set<Entity>();
  const isListed = ({ span, kind, entity, extent }: Definition): boolean => {
    if (span.source !== source || kind === "parameter") return false;
    if (extent !== undefined) return true;
    // The elements of tuples would drown the rest, and so would each further assignment of a global.
    const isListable = !names.isMember(entity) && !seen.has(entity);
    seen.add(entity);
    return isListable;
  };
  const outline: DocumentSymbol[] = [];
  const open: Growing[] = [];
  for (const { span, extent = span, kind, type } of names.definitions.filter(isListed)) {
    const range = offsets.range({ start: Math.min(span.start, extent.start), end: Math.max(span.end, extent.end) });
    const name = source.text.slice(span.start, span.end);
    const symbol: Growing = { ...range, name, kind, detail: type, nameRange: offsets.range(span), children: [] };
    while (range.to > (open.at(-1)?.to ?? range.to)) open.pop();
    (open.at(-1)?.children ?? outline).push(symbol);
    open.push(symbol);
  }
  return outline;
}
