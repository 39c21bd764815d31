// Collects what a module's error messages need, so that it can report them with its source gone. A "place" is a
// position in the source, with the calls that it was inlined through. runtime/host/metadata.ts declares the table.

import type { Message } from "../../runtime/host/messages.js";
import { type ErrorTable, WITHIN_PREDECLARED } from "../../runtime/host/metadata.js";
import type { Fault } from "../ir/faults.js";
import type { Program, Site } from "../ir/nodes.js";
import { functionLabel } from "../ir/walk.js";
import type { CallChain } from "../mir/nodes.js";
import { locate, type Span } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";

/** A list in which equal items stand once. */
class Pool<Item> {
  readonly items: Item[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(item: Item): number {
    const key = typeof item === "string" ? item : JSON.stringify(item);
    let index = this.indices.get(key);
    if (index === undefined) {
      index = this.items.push(item) - 1;
      this.indices.set(key, index);
    }
    return index;
  }
}

/**
 * A mark ties an emitted expression to its place in the source. It is given to Binaryen as a debug location, so that we
 * learn the expression's offset in the finished module, for stack traces or for a source map.
 */
export interface Mark {
  readonly span: Span;
  readonly chain: CallChain;
  /** Whether it is a call of one of the program's functions. Only those appear in stack traces. */
  readonly callsFunction: boolean;
}

export interface PlacedMark extends Mark {
  readonly offset: number;
}

export class ErrorTableBuilder {
  private readonly strings = new Pool<string>();
  private readonly messages = new Pool<readonly Message[]>();
  private readonly places = new Pool<ErrorTable["places"][number]>();
  private readonly failures = new Pool<ErrorTable["failures"][number]>();
  private readonly knownPlaces = new Map<CallChain, Map<Span, number>>();
  private readonly knownMessages = new Map<readonly Message[], number>();
  private readonly marks: Mark[] = [];

  constructor(private readonly program: Program) {
    this.place(program.main.span, { definition: program.main });
  }

  /** Most places are asked for several times: once for each way of failing, and for all that is inlined there. */
  place(span: Span, chain: CallChain): number {
    const known = getOrAdd(this.knownPlaces, chain, () => new Map<Span, number>());
    return getOrAdd(known, span, () => this.newPlace(span, chain));
  }

  private newPlace(span: Span, { definition, caller }: CallChain): number {
    const { file, line, column, excerpt, indent, width } = locate(span);
    const text = (string: string): number => this.strings.indexOf(string);
    const { predeclared } = definition;
    // Errors blame the user's call of a predeclared (built-in) function, so such a function needs no name here. It gets
    // a negative code instead, which says whether the program called it by name ("call") or used it as a value
    // ("value").
    const within = predeclared ? WITHIN_PREDECLARED[predeclared] : text(functionLabel(definition, this.program));
    const inlinedAt: [number] | [] = caller ? [this.place(caller.span, caller.chain)] : [];
    return this.places.indexOf([text(file), line, column, text(excerpt), indent, width, within, ...inlinedAt]);
  }

  /**
   * The index of one way in which an operation can fail. `site.subject` is the name that the message quotes, such as
   * the operator.
   */
  failure(site: Site, fault: Fault, chain: CallChain): number {
    const wording = site.messages[fault] ?? [];
    const messages = getOrAdd(this.knownMessages, wording, () => this.messages.indexOf(wording));
    return this.failures.indexOf([this.place(site.span, chain), messages, this.strings.indexOf(site.subject)]);
  }

  /** Records a mark, and gives its number. That serves as the line of the expression's debug location. */
  mark(mark: Mark): number {
    return this.marks.push(mark);
  }

  markOnLine(line: number): Mark | undefined {
    return this.marks[line - 1];
  }

  /** `calls` are in the order of their offsets in the finished module. */
  finish(calls: readonly PlacedMark[]): ErrorTable {
    const rows = calls.map(({ offset, span, chain }, index): ErrorTable["calls"][number] => [
      offset - (calls[index - 1]?.offset ?? 0),
      this.place(span, chain),
      // The row's `callsFunction` flag is always set, as only calls of the program's functions are listed. It is there
      // because hosts also run older modules, which list their calls of the runtime too, with 0.
      1,
    ]);
    return {
      types: this.failures.items.length > 0 ? this.program.typeNames : [],
      strings: this.strings.items,
      messages: this.messages.items,
      places: this.places.items,
      failures: this.failures.items,
      calls: rows,
    };
  }
}
