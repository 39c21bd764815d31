// Syntax trees, as all front ends make them.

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
export function printTree(root: unknown): string {
  const lines: string[] = [];
  const visit = (label: string, value: unknown, indent: string): void => {
    const leaf = leafText(value);
    if (leaf !== undefined || typeof value !== "object" || value === null) {
      lines.push(`${indent}${label}${leaf}`);
    } else if (Array.isArray(value)) {
      lines.push(indent + label.trimEnd());
      for (const item of value) visit("- ", item, `${indent}  `);
    } else {
      const { kind, span, ...rest }: { kind?: string; span?: Span } = value;
      const fields = Object.entries(rest).filter(
        ([, field]) => field !== undefined && !(field instanceof Object && isSpan(field)),
      );
      const simple = fields.flatMap(([name, field]) =>
        leafText(field) === undefined ? [] : `${name}=${leafText(field)}`,
      );
      const place = span?.source.locate(span);
      lines.push(
        indent + label + [kind, ...simple, place && `@${place.line}:${place.column}`].filter(Boolean).join(" "),
      );
      for (const [name, field] of fields) if (leafText(field) === undefined) visit(`${name}: `, field, `${indent}  `);
    }
  };
  visit("", root, "");
  return `${lines.join("\n")}\n`;
}
