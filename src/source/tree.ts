// Syntax trees, as all front ends make them.

import type { Listing, ListingLine } from "./listing.js";
import type { Span } from "./source.js";

/** A union of nodes, from a table of their kinds and fields. Every node has a span. */
export type Variants<Fields> = {
  [Kind in keyof Fields]: Readonly<{ kind: Kind; span: Span } & Fields[Kind]>;
}[keyof Fields];

function isSpan(value: object): value is Span {
  return "source" in value && "at" in value;
}

function leafText(value: unknown): string | undefined {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value) && value.length === 0) return "(empty)";
  return !("kind" in value) && "text" in value ? String(value.text) : undefined;
}

/** A tree of plain objects as an outline: each node's kind, position and simple fields, then its parts. */
export function listTree(root: unknown): Listing {
  const lines: ListingLine[] = [];
  /** `around` is the span of the nearest node above, for the parts that have none of their own. */
  const visit = (label: string, value: unknown, indent: string, around: Span | undefined): void => {
    const leaf = leafText(value);
    if (leaf !== undefined || typeof value !== "object" || value === null) {
      lines.push({ text: `${indent}${label}${leaf}`, span: around });
    } else if (Array.isArray(value)) {
      lines.push({ text: indent + label.trimEnd(), span: around });
      for (const item of value) visit("- ", item, `${indent}  `, around);
    } else {
      const { kind, span, ...rest }: { kind?: string; span?: Span } = value;
      const fields = Object.entries(rest).filter(
        ([, field]) => field !== undefined && !(field instanceof Object && isSpan(field)),
      );
      const simple = fields.flatMap(([name, field]) =>
        leafText(field) === undefined ? [] : `${name}=${leafText(field)}`,
      );
      const place = span?.source.locate(span);
      const words = [kind, ...simple, place && `@${place.line}:${place.column}`].filter(Boolean);
      lines.push({ text: indent + label + words.join(" "), span: span ?? around });
      for (const [name, field] of fields)
        if (leafText(field) === undefined) visit(`${name}: `, field, `${indent}  `, span ?? around);
    }
  };
  visit("", root, "", undefined);
  return lines;
}
