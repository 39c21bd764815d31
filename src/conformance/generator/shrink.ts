// Makes a generated program smaller, one edit at a time, for as long as it keeps some property.

import { expression, type Part, type Piece, type ValueType } from "./pieces.js";

const SIMPLEST: Readonly<Record<ValueType, string>> = { int: "1", real: "0.5", bool: "true", string: '"ice"' };

function isLeaf({ parts }: Piece): boolean {
  return parts.every(({ kind }) => kind === "text");
}

function isLiteral(piece: Piece): boolean {
  const [first] = piece.parts;
  return isLeaf(piece) && first?.kind === "text" && /^([\d"]|true|false)/.test(first.text);
}

/** An expression gives way to the simplest literal, or to one of its operands of the same type. */
function* smallerPieces(piece: Piece): Generator<Piece> {
  if (piece.type !== "statement" && !isLiteral(piece)) {
    yield expression(piece.type)`${SIMPLEST[piece.type]}`;
    for (const part of piece.parts) if (part.kind === "slot" && part.piece.type === piece.type) yield part.piece;
  }
  for (const [index, part] of piece.parts.entries())
    for (const smaller of smallerParts(part)) yield { ...piece, parts: piece.parts.with(index, smaller) };
}

function* smallerParts(part: Part): Generator<Part> {
  if (part.kind === "slot") for (const piece of smallerPieces(part.piece)) yield { ...part, piece };
  if (part.kind !== "body") return;
  for (const statements of smallerBodies(part.statements))
    if (statements.length > 0 || part.mayBeEmpty) yield { ...part, statements };
}

/** The boldest edits come first. Statements go from the end, so that the uses of a name go before its declaration. */
function* smallerBodies(statements: readonly Piece[]): Generator<Piece[]> {
  for (let count = statements.length; count >= 1; count = Math.floor(count / 2))
    for (let end = statements.length; end >= count; end -= count) yield statements.toSpliced(end - count, count);
  for (const [index, { parts }] of statements.entries())
    for (const part of parts) if (part.kind === "body") yield statements.toSpliced(index, 1, ...part.statements);
  for (const [index, statement] of statements.entries())
    for (const smaller of smallerPieces(statement)) yield statements.with(index, smaller);
}

/** Gives a program of which no single edit keeps the property, or the smallest that was found by the deadline. */
export async function shrink(
  program: readonly Piece[],
  keepsProperty: (program: readonly Piece[]) => Promise<boolean>,
  deadline: number,
): Promise<readonly Piece[]> {
  for (const smaller of smallerBodies(program)) {
    if (Date.now() > deadline) break;
    if (await keepsProperty(smaller)) return shrink(smaller, keepsProperty, deadline);
  }
  return program;
}
