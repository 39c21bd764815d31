// Which lines of the programs the tests reached. The program is given a call of a probe before each statement,
// and is then run by the interpreter like any other:
//
//   x := 1      becomes      probe(7); x := 1      where 7 numbers the statement

import { Input } from "../../runtime/host/input.js";
import { seedOf } from "../../runtime/host/options.js";
import { Output } from "../../runtime/host/output.js";
import { Front } from "../driver/translate.js";
import { Interpreter } from "../interpreter/interpreter.js";
import * as ir from "../ir/build.js";
import type { FunctionDefinition, Node, Program, Variable } from "../ir/nodes.js";
import { mapChildren } from "../ir/walk.js";
import type { Span } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";
import type { Engine } from "./observe.js";

/** For each file, the lines on which a statement starts, each with whether one was reached. */
export type Coverage = Map<string, Map<number, boolean>>;

function note(coverage: Coverage, file: string, line: number, isReached: boolean): void {
  const lines = getOrAdd(coverage, file, () => new Map());
  lines.set(line, isReached || lines.get(line) === true);
}

export function addCoverage(total: Coverage, more: Coverage): void {
  for (const [file, lines] of more) for (const [line, isReached] of lines) note(total, file, line, isReached);
}

/** `statements` has the span of each statement, under the number that the probe is called with. */
function instrument(program: Program, probe: Variable): { program: Program; statements: Span[] } {
  const statements: Span[] = [];
  const probeFor = ({ statement }: Node): Node[] => {
    if (!statement?.isStart) return [];
    const number = ir.constant(BigInt(statements.push(statement.span) - 1));
    return [ir.call(ir.get(probe), [number], ir.site(statement.span))];
  };
  const rewrite = (definition: FunctionDefinition): FunctionDefinition => ({
    ...definition,
    body: visit(definition.body),
  });
  const visitParts = (node: Node): Node => {
    if (node.kind === "function") return { ...node, definition: rewrite(node.definition) };
    if (node.kind !== "block") return mapChildren(node, visit);
    // Here the probes go between the nodes, since a block around a `let` would end the scope of its variable.
    return { ...node, body: node.body.flatMap((part) => [...probeFor(part), visitParts(part)]) };
  };
  const visit = (node: Node): Node =>
    node.statement?.isStart ? ir.block([...probeFor(node), visitParts(node)]) : visitParts(node);
  return { program: { ...program, main: rewrite(program.main) }, statements };
}

/** The interpreter, adding to `coverage` what each program reaches before it ends or fails. */
export function coveringEngine(coverage: Coverage, isHeapFull?: () => boolean): Engine {
  return (source, options, { write, input, seed }) => {
    const probe = { name: "probe" };
    const { program, statements } = instrument(new Front(source, options).program(), probe);
    const reached = new Uint8Array(statements.length);
    const environment = { input: new Input(input), output: new Output(write), seed: seedOf(seed), isHeapFull };
    const interpreter = new Interpreter(program, environment, true);
    interpreter.define(probe, (number) => {
      reached[Number(number)] = 1;
    });
    try {
      interpreter.run(program);
    } finally {
      for (const [number, { source, start }] of statements.entries())
        note(coverage, source.name, source.lineOf(start), reached[number] === 1);
    }
  };
}

export interface FileCoverage {
  readonly file: string;
  /** How many lines start a statement. */
  readonly lines: number;
  /** Those that no test reached, in order. */
  readonly missed: readonly number[];
}

export function coverageByFile(coverage: Coverage): FileCoverage[] {
  return Array.from(coverage, ([file, lines]) => {
    const missed = [...lines.keys()].filter((line) => !lines.get(line)).sort((a, b) => a - b);
    return { file, lines: lines.size, missed };
  }).sort((a, b) => (a.file < b.file ? -1 : 1));
}
