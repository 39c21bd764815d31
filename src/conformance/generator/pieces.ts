// A generated program is a tree of pieces: stretches of text with slots for expressions and bodies. That is as much
// structure as it takes to print a program with the right parentheses, and to shrink it without breaking its grammar.

export type ValueType = "int" | "real" | "bool" | "string";

/** How tightly an expression binds, by the specification's grammar. */
export const Level = { logic: 0, comparison: 1, sum: 2, product: 3, unary: 4, primary: 5 } as const;

export interface Piece {
  readonly type: ValueType | "statement";
  readonly level: number;
  readonly parts: readonly Part[];
  /** For an operation: the function, made of those in oracle.ts, that stands in for it while a program is vetted. */
  readonly standIn?: string | undefined;
}

export type Part =
  | { readonly kind: "text"; readonly text: string }
  /** The piece is put in parentheses if it binds less tightly than `least`. */
  | { readonly kind: "slot"; readonly piece: Piece; readonly least: number }
  /** Indented statements. By the grammar there is at least one, unless the text around them has one of its own. */
  | { readonly kind: "body"; readonly statements: readonly Piece[]; readonly mayBeEmpty: boolean };

type Filling = string | number | Piece | Part;

export function text(value: string | number): Part {
  return { kind: "text", text: String(value) };
}

export function slot(piece: Piece, least: number = Level.logic): Part {
  return { kind: "slot", piece, least };
}

export function body(statements: readonly Piece[], { mayBeEmpty = false } = {}): Part {
  return { kind: "body", statements, mayBeEmpty };
}

function partsOf(texts: readonly string[], fillings: readonly Filling[]): Part[] {
  return texts.flatMap((before, index) => {
    const filling = fillings[index] ?? "";
    if (typeof filling !== "object") return text(before + filling);
    return [text(before), "kind" in filling ? filling : slot(filling)];
  });
}

/** A tag for templates: statement`print ${value}`. */
export function statement(texts: TemplateStringsArray, ...fillings: Filling[]): Piece {
  return { type: "statement", level: Level.primary, parts: partsOf(texts, fillings) };
}

/** Gives a tag for templates: expression("int")`f(${argument})`. */
export function expression(type: ValueType, level: number = Level.primary) {
  return (texts: TemplateStringsArray, ...fillings: Filling[]): Piece => ({
    type,
    level,
    parts: partsOf(texts, fillings),
  });
}

export interface Style {
  /** Set for an interpreter that has precedence wrong. */
  readonly parenthesisesAll?: boolean;
  /** Passes each value through the function that oracle.ts has for its type, and uses the stand-ins for operations. */
  readonly isVetted?: boolean;
}

function partText(part: Part, style: Style): string {
  switch (part.kind) {
    case "text":
      return part.text;
    case "slot": {
      const least = style.parenthesisesAll && part.least > Level.logic ? Level.primary : part.least;
      const inner = pieceText(part.piece, style);
      return part.piece.level < least ? `(${inner})` : inner;
    }
    case "body":
      return linesOf(part.statements, style)
        .map((line) => `\n    ${line}`)
        .join("");
  }
}

function pieceText({ type, parts, standIn }: Piece, style: Style): string {
  const written = (chosen: readonly Part[]): string[] => chosen.map((part) => partText(part, style));
  if (!style.isVetted || type === "statement") return written(parts).join("");
  const operands = parts.filter(({ kind }) => kind === "slot");
  return `vet_${type}(${standIn ? `${standIn}(${written(operands).join(", ")})` : written(parts).join("")})`;
}

export function linesOf(statements: readonly Piece[], style: Style): string[] {
  return statements.flatMap((piece) => pieceText(piece, style).split("\n"));
}
