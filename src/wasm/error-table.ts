// Collects what a module's error messages need, so that it can report them with its source gone.

import type { Message } from "../../runtime/host/messages.js";
import type { ErrorTable } from "../../runtime/host/metadata.js";
import type { Instance } from "../analysis/instances.js";
import type { Fault, Program, Site } from "../ir/nodes.js";
import { functionLabel } from "../ir/walk.js";
import { locate, type Span } from "../source/source.js";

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

/** A call instruction that may be on the stack when something fails. */
export interface CallMark {
  readonly span: Span;
  readonly within: Instance;
  /** False for a call into the runtime, which can only run out of memory. */
  readonly callsFunction: boolean;
}

export class ErrorTableBuilder {
  private readonly strings = new Pool<string>();
  private readonly messages = new Pool<readonly Message[]>();
  private readonly places = new Pool<ErrorTable["places"][number]>();
  private readonly failures = new Pool<ErrorTable["failures"][number]>();
  readonly marks: CallMark[] = [];

  constructor(
    private readonly program: Program,
    main: Instance,
  ) {
    this.place(program.main.span, main);
  }

  /** The place of the call that an instance was inlined at. A tail call leaves no trace, inlined or not. */
  private inlinedAt({ host, call }: Instance): [number] | [] {
    if (host === undefined || call === undefined) return [];
    return call.tail ? this.inlinedAt(host) : [this.place(call.site.span, host)];
  }

  private place(span: Span, within: Instance): number {
    const { file, line, column, excerpt, indent, width } = locate(span);
    const text = (string: string): number => this.strings.indexOf(string);
    const name = text(functionLabel(within.definition, this.program));
    return this.places.indexOf([
      text(file),
      line,
      column,
      text(excerpt),
      indent,
      width,
      name,
      ...this.inlinedAt(within),
    ]);
  }

  failure(site: Site, fault: Fault, within: Instance): number {
    const messages = this.messages.indexOf(site.messages[fault] ?? []);
    return this.failures.indexOf([this.place(site.span, within), messages, this.strings.indexOf(site.subject)]);
  }

  /** `calls` gives, in order, the offsets in the finished module at which the marks ended up. */
  finish(calls: readonly { offset: number; mark: number }[]): ErrorTable {
    let previous = 0;
    const rows = calls.flatMap(({ offset, mark }): ErrorTable["calls"] => {
      const call = this.marks[mark];
      if (call === undefined) return [];
      const distance = offset - previous;
      previous = offset;
      return [[distance, this.place(call.span, call.within), call.callsFunction ? 1 : 0]];
    });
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
