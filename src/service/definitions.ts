// Go to definition. A variable has its own, but `pet.name` may mean the `name` of any tuple, and inference says which.

import type { Span } from "../source/source.js";
import { type Definition, isDefinition } from "./names.js";
import type { Survey } from "./survey.js";
import type { Location } from "./types.js";

function holds(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

/** Those of an element's definitions that the use at `name` can mean. */
function narrowed(
  definitions: readonly Definition[],
  name: Span,
  key: string,
  { types }: Survey,
): readonly Definition[] {
  const itself = definitions.find(({ span }) => holds(span, name));
  if (itself !== undefined) return [itself];
  const literals = types.literalsBehind(name, key);
  if (literals === undefined) return definitions;
  // Literals nest, and a name belongs to the innermost.
  const innermostFirst = literals.toSorted((a, b) => b.span.start - a.span.start);
  return definitions.filter(({ span }) => innermostFirst.find((literal) => holds(literal.span, span))?.isMeant);
}

export function definitionsAt(survey: Survey, offset: number): Location[] {
  const { names } = survey;
  const word = survey.wordAt(offset);
  const occurrence = word && names.at(word.span);
  if (occurrence?.entity === undefined) return [];
  const { entity, span } = occurrence;
  const all = names.sameAs(occurrence).filter(isDefinition);
  const meant = names.isMember(entity) && all.length > 1 ? narrowed(all, span, entity.name, survey) : all;
  return meant.map((definition) => survey.locate(definition.span));
}
