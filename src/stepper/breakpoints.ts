// Finds the statements that a breakpoint on a line means.

import type { FunctionDefinition } from "../ir/nodes.js";
import { EvaluationError, type Expression, namesIn, parseExpression } from "./expressions.js";
import type { Notation } from "./notation.js";
import type { Outline, Position } from "./outline.js";
import { resolveName } from "./stack.js";

export interface Breakpoint {
  readonly line: number;
  readonly condition?: string | undefined;
  /** By default, the program's own file. An L4850 program may load others. */
  readonly file?: string | undefined;
}

/** The line that a breakpoint has landed on, or why it can never be reached. */
export type Placement = { readonly line: number } | { readonly problem: string };

/** The conditions under which each position stops a run. Undefined stands for always. */
export type Traps = Map<Position, (Expression | undefined)[]>;

function lineOf({ span }: Position): number {
  return span.source.lineOf(span.start);
}

/** The statements that start on a line; or else the one that the line is the rest of; or else the next ones. */
function statementsFor(line: number, all: readonly Position[]): Position[] {
  const startingOn = (wanted: number | undefined): Position[] => all.filter((position) => lineOf(position) === wanted);
  const last = all.findLast((position) => lineOf(position) <= line);
  const next = all.find((position) => lineOf(position) > line);
  if (last && lineOf(last) === line) return startingOn(line);
  const isContinued =
    last && last.span.source.lineOf(last.span.end) >= line && !(next && next.span.start < last.span.end);
  return isContinued ? [last] : startingOn(next && lineOf(next));
}

/**
 * A line stops a run once, at its first statement, however many it has. But each function on the line has a first of
 * its own, and a condition waits for the first that has its variables: `i = 3` on `for i in 1..5 loop print i end`.
 */
function positionsFor(statements: readonly Position[], names: readonly string[], outline: Outline): Position[] {
  const knows = (position: Position): boolean => names.every((name) => resolveName(name, position, outline));
  const turnsOf = ({ span }: Position): Position[] => [...outline.turns.values()].filter((turn) => turn.span === span);
  const firsts = new Map<FunctionDefinition, Position>();
  for (const statement of statements)
    if (!firsts.has(statement.owner) && knows(statement)) firsts.set(statement.owner, statement);
  const chosen = firsts.size > 0 ? [...firsts.values()] : statements;
  return chosen.flatMap((statement) => [statement, ...turnsOf(statement)]).filter(knows);
}

export function placeBreakpoints(
  breakpoints: readonly Breakpoint[],
  mainFile: string,
  outline: Outline,
  notation: Notation,
): { placements: Placement[]; traps: Traps } {
  const traps: Traps = new Map();
  const inOrder = [...outline.statements.values()].sort(
    (a, b) => a.span.start - b.span.start || b.span.end - a.span.end,
  );
  const place = ({ line, condition, file = mainFile }: Breakpoint): Placement => {
    const inFile = inOrder.filter(({ span }) => span.source.name === file);
    if (inFile.length === 0) return { problem: "the program has no statement in this file" };
    const statements = statementsFor(line, inFile);
    const [first] = statements;
    if (first === undefined) return { problem: "there is no statement on this line, or below it" };
    const test = condition?.trim() ? parseExpression(condition, notation) : undefined;
    const names = test ? namesIn(test) : [];
    const positions = positionsFor(statements, names, outline);
    if (positions.length === 0)
      return { problem: `there is no variable '${names.find((name) => !resolveName(name, first, outline))}' here` };
    for (const position of positions) traps.set(position, [...(traps.get(position) ?? []), test]);
    return { line: lineOf(first) };
  };
  const placements = breakpoints.map((breakpoint) => {
    try {
      return place(breakpoint);
    } catch (error) {
      if (error instanceof EvaluationError) return { problem: error.message };
      throw error;
    }
  });
  return { placements, traps };
}
