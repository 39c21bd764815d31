// The type of the name under the pointer, or the manual's line on it.

import type { Entity } from "../source/recorder.js";
import type { Span } from "../source/source.js";
import { isDefinition } from "./names.js";
import type { Survey } from "./survey.js";
import type { Hover } from "./types.js";

function describe(entity: Entity, span: Span, survey: Survey): string {
  const { names } = survey;
  const name = span.source.text.slice(span.start, span.end);
  const definition = names.sameAs({ entity, span }).find(isDefinition);
  if (definition?.kind === "class") return `${name}: class`;
  // A signature may have the name in it already.
  if (definition?.type?.toLowerCase().includes(` ${name.toLowerCase()}(`)) return definition.type;
  const type =
    definition?.type ??
    (names.isMember(entity) ? survey.types.ofElement(span, entity.name) : survey.types.ofVariable(entity));
  return type === undefined ? `${definition?.kind ?? "field"} ${name}` : `${name}: ${type}`;
}

export function hoverAt(survey: Survey, offset: number): Hover | undefined {
  const word = survey.wordAt(offset);
  if (word === undefined) return undefined;
  const range = survey.offsets.range(word.span);
  const { entity, libraryName } = survey.names.at(word.span) ?? {};
  if (entity !== undefined) return { ...range, code: describe(entity, word.span, survey), summary: undefined };
  const entry = survey.libraryEntry(word.kind === "keyword" ? word.text : libraryName);
  return entry && { ...range, code: entry.usage, summary: entry.summary };
}
