// Syntax trees, as all front ends make them.

import type { Listing, ListingLine } from "./listing.js";
import type { Span } from "./source.js";

/** A union of nodes, from a table of their kinds and fields. Every node has a span. */
export type Variants<Fields> = {
  [Kind in keyof Fields]: Readonly<{ kind: Kind; span: Span } & Fields[Kind]>;
}[keyof Fields];

/** The members of such a union that have a given kind: `Variant<Statement, "if">`. */
export type Variant<Union extends { readonly kind: string }, Kind extends Union["kind"]> = Extract<
  Union,
  { kind: Kind }
>;

/** A node with the span of all its text. Its own `span` is where errors point, which may be just its keyword. */
export type WithExtent<Node> = Node & { readonly extent: Span };

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export interface Link<Expression> {
  readonly operator: Name;
  readonly operand: Expression;
}

/** Operators of one precedence, applied left to right. It is flat so that no pass recurses on its length. */
export interface Chain<Expression> {
  readonly kind: "chain";
  readonly first: Expression;
  readonly links: readonly Link<Expression>[];
  readonly span: Span;
}

function isSpan(value: object): value is Span {
  return "source" in value && "at" in value;
}

function leafText(value: unknown): string | undefined {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value) && value.length === 0) return "(empty)";
  return !("kind" in value) && "text" in value ? String(value.text) : undefined;
}

/** A value that is waiting for its line. */
interface Part {
  readonly label: string;
  readonly value: unknown;
  readonly indent: string;
  /** The span of the nearest node above, for a value that has none of its own. */
  readonly around: Span | undefined;
}

/** A value's own line, and the labelled values that go under it. */
function outline(value: unknown): { text: string; span?: Span | undefined; children: [string, unknown][] } {
  const leaf = leafText(value);
  if (leaf !== undefined) return { text: leaf, children: [] };
  if (Array.isArray(value)) return { text: "", children: value.map((item) => ["- ", item]) };
  const { kind, span, ...rest }: { kind?: string; span?: Span } = Object(value);
  const words = [kind];
  const children: [string, unknown][] = [];
  for (const [name, field] of Object.entries(rest)) {
    if (field === undefined || (field instanceof Object && isSpan(field))) continue;
    const simple = leafText(field);
    if (simple === undefined) children.push([`${name}: `, field]);
    else words.push(`${name}=${simple}`);
  }
  const place = span?.source.locate(span);
  return { text: [...words, place && `@${place.line}:${place.column}`].filter(Boolean).join(" "), span, children };
}

/** A tree of plain objects as an outline: each node's kind, position and simple fields, then its parts. */
export function listTree(root: unknown): Listing {
  const lines: ListingLine[] = [];
  // A work list, because a legal tree can be deeper than a browser's worker can recurse.
  const pending: Part[] = [{ label: "", value: root, indent: "", around: undefined }];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    const { text, span = part.around, children } = outline(part.value);
    const head = part.label + text;
    lines.push({ text: part.indent + (Array.isArray(part.value) ? head.trimEnd() : head), span });
    const indent = `${part.indent}  `;
    for (const [label, value] of children.reverse()) pending.push({ label, value, indent, around: span });
  }
  return lines;
}
