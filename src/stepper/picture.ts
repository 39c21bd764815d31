// Draws one step as plain data: the calls, and the boxes that they can reach. Given what was remembered of an earlier
// step, it marks what has changed since.

import { LongString } from "../interpreter/strings.js";
import { type Cell, Real, type Value } from "../interpreter/values.js";
import { type Compound, type Entry, listed } from "./notation.js";
import type { Run } from "./run.js";
import { serialOf } from "./serials.js";
import type { Box, Call, Field, Snapshot, SnapshotOptions } from "./snapshot.js";
import { extentOf, nameOf, type OpenCall, OpenCalls, resultOf, variablesOf } from "./stack.js";
import type { Viewer } from "./viewer.js";

/** For each field by name, something that is equal only if its value is the same. It holds none of the run's objects. */
type Prints = ReadonlyMap<string, unknown>;

/** What is kept of a step, to compare a later one with. */
export interface Memory {
  readonly step: number;
  readonly callsMade: number;
  readonly objectsMade: number;
  readonly calls: Map<number, Prints>;
  readonly boxes: Map<number, { readonly prints: Prints; readonly size: number; readonly isWhole: boolean }>;
}

export type Picture = Pick<Snapshot, "calls" | "foldedCalls" | "heap" | "returned">;

const UNFOLDED_FIELDS = 200;
/** A change in the folded part of a box is found, and shown, as long as the boxes have no more entries than this. */
const MOST_COMPARED = 50_000;
const LONGEST_COMPARED_STRING = 10_000;

export class Painter {
  readonly memory: Memory;
  /** The boxes to draw, in the order in which they were met. */
  private readonly queue = new Map<number, Compound>();
  private readonly limits: Required<SnapshotOptions>;
  private mayCompare = MOST_COMPARED;

  constructor(
    private readonly run: Run,
    private readonly viewer: Viewer,
    { mostCalls = 12, mostBoxes = 40, mostFields = 12, unfolded = [] }: SnapshotOptions,
    private readonly before: Memory | undefined,
  ) {
    const { step, callsMade, objectsMade } = run.progress;
    this.memory = { step, callsMade, objectsMade, calls: new Map(), boxes: new Map() };
    this.limits = { mostCalls, mostBoxes, mostFields, unfolded };
  }

  paint(): Picture {
    const all = new OpenCalls(this.run);
    const foldedCalls = Math.max(0, all.length - Math.max(this.limits.mostCalls, 2));
    const shown = foldedCalls > 0 ? [...all.slice(0, -foldedCalls - 1), ...all.slice(-1)] : all.slice(0);
    const result = shown[0] && resultOf(shown[0], this.run);
    const returned = result && this.field(result, false);
    const calls = shown.map((call) => this.call(call));
    const heap: Box[] = [];
    // Drawing a box may add more to the queue, and a Map's iterator goes on to those.
    for (const [id, view] of this.queue) heap.push(this.box(id, view));
    return { calls, foldedCalls, heap, ...(returned && { returned }) };
  }

  private call(call: OpenCall): Call {
    const { run, before } = this;
    const { id } = call.activation;
    const entries = variablesOf(call, run, this.viewer);
    const prints = this.printsOf(entries);
    this.memory.calls.set(id, prints);
    const old = before && (id >= before.callsMade ? new Map() : before.calls.get(id));
    return {
      id,
      name: nameOf(call.position.owner, run, this.viewer.notation),
      place: run.progress.kind === "end" ? undefined : extentOf(call.position.span),
      variables: entries.map((entry) => this.field(entry, old !== undefined && differs(old, prints, entry.name))),
    };
  }

  private box(id: number, view: Compound): Box {
    const { before, limits } = this;
    const { size, title, kind = "tuple" } = view;
    const room = limits.unfolded.includes(id) ? Math.max(UNFOLDED_FIELDS, limits.mostFields) : limits.mostFields;
    const isWhole = size <= Math.max(room, this.mayCompare);
    const entries = view.entries(0, isWhole ? size : room);
    this.mayCompare -= entries.length;
    const prints = this.printsOf(entries);
    this.memory.boxes.set(id, { prints, size, isWhole });

    const isNew = before !== undefined && id > before.objectsMade;
    const old = before?.boxes.get(id);
    const hasChanged = ({ name }: Entry): boolean =>
      old !== undefined && (old.isWhole || old.prints.has(name)) && differs(old.prints, prints, name);
    // Changed entries in the folded part take the places of the last ones that would be shown.
    const late = entries
      .slice(room)
      .filter(hasChanged)
      .slice(0, room >> 1);
    const fields = [...entries.slice(0, room - late.length), ...late].map((entry) =>
      this.field(entry, isNew || hasChanged(entry)),
    );
    const changed = isNew || (old !== undefined && old.size !== size) || entries.some(hasChanged);
    return { id, kind, title, fields, folded: size - fields.length, ...(changed && { changed }) };
  }

  private field({ name, value, cell }: Entry, changed: boolean): Field {
    const box = cell ? this.cellBox(name, cell) : this.valueBox(this.viewer.settled(value));
    return { name, text: this.viewer.text(value), ...(box !== undefined && { box }), ...(changed && { changed }) };
  }

  private cellBox(name: string, cell: Cell): number | undefined {
    const entries = listed([{ name, value: cell.value }]);
    return this.enqueue(cell, {
      type: "variable",
      title: "variable",
      kind: "variable",
      brackets: undefined,
      ...entries,
    });
  }

  private valueBox(value: Value): number | undefined {
    if (typeof value !== "object" || value === null || serialOf(value) === undefined) return undefined;
    const view = this.viewer.view(value);
    return "text" in view || view.kind === undefined ? undefined : this.enqueue(value, view);
  }

  private enqueue(object: object, view: Compound): number | undefined {
    const id = serialOf(object);
    const { mostBoxes, unfolded } = this.limits;
    if (id !== undefined && !this.queue.has(id) && (this.queue.size < mostBoxes || unfolded.includes(id)))
      this.queue.set(id, view);
    return id;
  }

  private printsOf(entries: readonly Entry[]): Prints {
    const prints = new Map<string, unknown>();
    for (const { name, value } of entries) prints.set(name, this.printOf(this.viewer.settled(value)));
    return prints;
  }

  private printOf(value: Value): unknown {
    if (typeof value === "string") return `"${value}`;
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Real) return `real ${value.value}`;
    if (value instanceof LongString && value.length <= LONGEST_COMPARED_STRING) return `"${value}`;
    if (value instanceof LongString) return `${value.length} ${this.viewer.text(value)}`;
    return `object ${serialOf(value) ?? this.viewer.text(value)}`;
  }
}

function differs(old: Prints, now: Prints, name: string): boolean {
  return old.get(name) !== now.get(name);
}
