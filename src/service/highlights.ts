// Colours from the lexer and the front end, for the editors that have no grammar of ours.

import type { Token } from "../source/lexer.js";
import type { Span } from "../source/source.js";
import type { Survey } from "./survey.js";
import type { Highlight } from "./types.js";

type Kind = Highlight["kind"];

const TOKEN_KINDS: Partial<Record<Token["kind"], Kind>> = {
  keyword: "keyword",
  string: "string",
  integer: "number",
  real: "number",
};

export function highlightsOf({ tokens, comments, names, offsets }: Survey): Highlight[] {
  const kinds = new Map(names.definitions.toReversed().map(({ entity, kind }) => [entity, kind]));
  const kindOf = ({ kind, span }: Token): Kind | undefined => {
    const entity = kind === "name" ? names.at(span)?.entity : undefined;
    return entity ? kinds.get(entity) : TOKEN_KINDS[kind];
  };
  const linesOf = ({ source, start, end }: Span, kind: Kind | undefined): Highlight[] =>
    kind === undefined
      ? []
      : Array.from(source.text.slice(start, end).matchAll(/[^\n]+/g), ({ index, 0: line }) => ({
          ...offsets.range({ start: start + index, end: start + index + line.length }),
          kind,
        }));
  return [
    ...tokens.flatMap((token) => linesOf(token.span, kindOf(token))),
    ...comments.flatMap((span) => linesOf(span, "comment")),
  ].sort((a, b) => a.from - b.from);
}
