// Finds what a profile can speak of: the functions that the user wrote, their lines, and what is to be counted on each.
// All other code, such as the library's or what a front end made up, is charged to one of these.

import type { FunctionDefinition, Node, Program } from "../ir/nodes.js";
import { childrenOf, contains, isLoop } from "../ir/walk.js";
import { locate, type Span } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";
import { countBelow } from "../support/search.js";
import type { MappedFunction, MappedPlace, Mark, SourceLine } from "./map.js";

interface Statement {
  readonly span: Span;
  readonly place: number;
  /** The statement around it in the same function. */
  readonly outer: Statement | undefined;
}

/** A function that the user wrote. */
interface Written {
  readonly index: number;
  /** The place of its first line, which gets the code that is in no statement. */
  readonly heading: number;
  readonly statements: Statement[];
}

const TOP_LEVEL = "(top level)";
const UNNAMED = "(unnamed)";

/** The position of an item in a list, to which it is added if no item had this key. */
function indexIn<Item>(items: Item[], indices: Map<string, number>, key: string, make: () => Item): number {
  return getOrAdd(indices, key, () => items.push(make()) - 1);
}

/** The IR may have several copies of one piece of the source. They are known by their span, so that their counts add up. */
function keyOf({ source, start, end }: Span): string {
  return `${start} ${end} ${source.name}`;
}

export class Survey {
  readonly lines: SourceLine[] = [];
  readonly functions: MappedFunction[] = [];
  readonly places: MappedPlace[] = [];
  readonly marks: Mark[] = [];
  /** The marks that are passed each time that a node starts to run. */
  readonly marksAt = new Map<Node, number[]>();
  /** For each function of the IR but the library's, the user's function that its code was written in. */
  private readonly owners = new Map<FunctionDefinition, Written>();
  private readonly starts = new Map<Written, number[]>();
  private readonly written = new Map<string, Written>();
  private readonly markIndices = new Map<string, number>();
  private readonly lineIndices = new Map<string, number>();
  private readonly placeIndices = new Map<string, number>();

  constructor({ main }: Program) {
    this.functions.push({ name: main.name || TOP_LEVEL, file: locate(main.span).file, line: 0 });
    this.places.push({ function: 0 });
    this.addBody(main, { index: 0, heading: 0, statements: [] });
    for (const written of new Set(this.owners.values())) {
      const statements = written.statements.sort((a, b) => a.span.start - b.span.start);
      this.starts.set(
        written,
        statements.map(({ span }) => span.start),
      );
    }
  }

  /** The place of the innermost statement around a span of this function's code. Nothing if the code is the library's. */
  placeOf(definition: FunctionDefinition, span: Span): number | undefined {
    const written = this.owners.get(definition);
    if (written === undefined) return undefined;
    const { statements } = written;
    const covers = ({ span: { source, start, end } }: Statement): boolean =>
      source === span.source && start <= span.at && span.at < end;
    let index = countBelow(this.starts.get(written) ?? [], span.at + 1) - 1;
    // The top level may have statements from several files.
    while (index >= 0 && statements[index]?.span.source !== span.source) index--;
    let statement = statements[index];
    while (statement && !covers(statement)) statement = statement.outer;
    return statement?.place ?? written.heading;
  }

  private addPlace(owner: number, { source, start }: Span): number {
    const line = indexIn(this.lines, this.lineIndices, `${source.lineOf(start)} ${source.name}`, () => {
      const first = source.lineStart(start);
      const indentation = source.text.slice(first, start + 1).search(/\S/);
      const { file, line, excerpt } = locate(source.span(first + Math.max(indentation, 0), start + 1));
      return { file, line, text: excerpt.trimStart() };
    });
    return indexIn(this.places, this.placeIndices, `${owner} ${line}`, () => ({ function: owner, line }));
  }

  private addMark(node: Node, counted: "run" | "turn" | "call", span: Span, place: number): void {
    const make = (): Mark => ({ place, isCall: counted === "call" });
    getOrAdd(this.marksAt, node, () => []).push(
      indexIn(this.marks, this.markIndices, `${counted} ${keyOf(span)}`, make),
    );
  }

  private addBody(definition: FunctionDefinition, written: Written): void {
    this.owners.set(definition, written);
    if (!definition.isArgument) this.addMark(definition.body, "call", definition.span, written.heading);
    this.visit(definition.body, written, undefined);
  }

  private addFunction(definition: FunctionDefinition, around: Written): void {
    if (definition.predeclared) this.visit(definition.body, around, undefined);
    else if (definition.isArgument) this.addBody(definition, around);
    else this.addBody(definition, this.writtenAs(definition));
  }

  private writtenAs({ name, span }: FunctionDefinition): Written {
    return getOrAdd(this.written, keyOf(span), () => {
      const { file, line } = locate({ ...span, at: span.start });
      const index = this.functions.push({ name: name || UNNAMED, file, line }) - 1;
      return { index, heading: this.addPlace(index, span), statements: [] };
    });
  }

  private visit(node: Node, written: Written, outer: Statement | undefined): void {
    let statement = outer;
    if (node.statement) {
      const { span, isStart } = node.statement;
      statement = { span, place: this.addPlace(written.index, span), outer };
      written.statements.push(statement);
      if (isStart) this.addMark(node, "run", span, statement.place);
    }
    // A loop that is no statement and has none in it was made up by a front end, so its turns mean nothing to the user.
    if (statement && isLoop(node) && (node.statement || contains(node.body, (inner) => inner.statement !== undefined)))
      this.addMark(node.body, "turn", node.site.span, statement.place);
    if (node.kind === "function") this.addFunction(node.definition, written);
    for (const child of childrenOf(node)) this.visit(child, written, statement);
  }
}
