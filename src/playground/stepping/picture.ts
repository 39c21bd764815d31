// Draws a step: the calls with their variables on the left, and the heap as boxes and arrows. The boxes are HTML, so the
// browser measures them and the keyboard can reach them. This file is bundled apart, and fetched at the first Step.

import type { Box, Call, Field, Snapshot } from "../../stepper/snapshot.js";
import { button, make } from "../page/elements.js";
import { type Arrow, layOut } from "./layout.js";

export interface PictureActions {
  unfold(box: number): void;
  goTo(line: number, column: number): void;
}

/** A row whose value is a box of the picture. `from` is 0 for a call's row, and counts the heap's boxes from 1. */
interface Link {
  readonly from: number;
  readonly to: number;
  readonly row: HTMLElement;
  readonly isChanged: boolean;
}

function svg(tag: string, attributes: Readonly<Record<string, string | number>>, ...children: Node[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** A marker takes no colour from the line that it ends, so there is one for each colour. */
function arrowheads(): SVGElement[] {
  const size = { viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  return ["plain", "changed", "followed"].map((kind) =>
    svg("marker", { id: `${kind}-head`, orient: "auto", ...size }, svg("path", { d: "M0,0L8,4L0,8z" })),
  );
}

function arrowView({ start, path, isDirect }: Arrow, { row, isChanged }: Link): SVGElement {
  const dot = svg("circle", { cx: start.x, cy: start.y, r: 3 });
  const arrow = svg(
    "g",
    { class: isChanged ? "arrow changed" : isDirect ? "arrow direct" : "arrow" },
    svg("path", { d: path }),
    dot,
  );
  for (const type of ["pointerenter", "focusin"]) row.addEventListener(type, () => arrow.classList.add("followed"));
  for (const type of ["pointerleave", "focusout"]) row.addEventListener(type, () => arrow.classList.remove("followed"));
  return arrow;
}

const counted = (count: number, noun: string): string => `${count.toLocaleString("en")} more ${noun}`;

/** Beside its name, `func twice(x)` is shown as `func(x)`, which leaves more room for the heap. */
function withoutOwnName({ name, text }: Field): string {
  return text.replace(/^(\w+) (\S+?)\(/, (whole, keyword, own) => (own === name ? `${keyword}(` : whole));
}

class Picture {
  private readonly links: Link[] = [];
  private readonly indexes: ReadonlyMap<number, number>;
  /** The stack of calls, and then the heap's boxes. */
  private readonly views: readonly HTMLElement[];

  constructor(
    private readonly snapshot: Snapshot,
    private readonly actions: PictureActions,
  ) {
    this.indexes = new Map(snapshot.heap.map(({ id }, index) => [id, index + 1]));
    this.views = [this.stackView(), ...snapshot.heap.map((box, index) => this.boxView(box, index + 1))];
  }

  drawIn(parent: HTMLElement): void {
    const { views, links } = this;
    const canvas = make("div", "canvas", ...views);
    parent.replaceChildren(canvas);
    const references = links.map(({ from, to, row }) => {
      const { top, height } = row.getBoundingClientRect();
      return { from, to, drop: Math.round(top + height / 2 - (views[from]?.getBoundingClientRect().top ?? 0)) };
    });
    const sizes = views.map((view) => ({ width: view.offsetWidth, height: view.offsetHeight }));
    const { boxes, arrows, width, height } = layOut(sizes, references);
    for (const [index, view] of views.entries())
      Object.assign(view.style, { left: `${boxes[index]?.x}px`, top: `${boxes[index]?.y}px` });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    for (const [index, { from, row }] of links.entries())
      row.classList.toggle("backward", arrows[index]?.start.x === boxes[from]?.x);
    const drawn = arrows.flatMap((arrow, index) => (links[index] ? arrowView(arrow, links[index]) : []));
    canvas.append(svg("svg", { width, height, "aria-hidden": "true" }, ...arrowheads(), ...drawn));
  }

  private stackView(): HTMLElement {
    const { calls, foldedCalls, returned } = this.snapshot;
    const views = calls.map((call, index) => this.callView(call, index === 0 ? returned : undefined));
    if (foldedCalls > 0) views.splice(-1, 0, make("p", "note", `… ${counted(foldedCalls, "calls")}`));
    return make("div", "stack", ...views);
  }

  private callView({ name, place, variables }: Call, returned: Field | undefined): HTMLElement {
    const line = place && button(`line ${place.line}`, () => this.actions.goTo(place.line, place.column), "quiet");
    const rows = variables.map((field) => this.rowView(field, 0));
    if (returned) {
      const row = this.rowView({ ...returned, name: "(result)", changed: true }, 0);
      row.classList.add("secondary");
      rows.push(row);
    }
    const view = make("div", "box call", make("div", "title", make("span", "", name), line ?? ""), ...rows);
    return Object.assign(view, { role: "group", ariaLabel: `Call: ${name}` });
  }

  private boxView({ id, kind, title, fields, folded, changed }: Box, index: number): HTMLElement {
    const rows = fields.map((field) => this.rowView(field, index));
    if (folded > 0) rows.push(button(`… ${counted(folded, "")}`.trim(), () => this.actions.unfold(id), "more"));
    if (rows.length === 0 && kind !== "function") rows.push(make("div", "note", "empty"));
    const view = make("div", `box ${kind}${changed ? " changed" : ""}`, make("div", "title", title), ...rows);
    view.dataset.box = String(id);
    return Object.assign(view, { role: "group", ariaLabel: changed ? `${title}, changed` : title, tabIndex: -1 });
  }

  private rowView(field: Field, from: number): HTMLElement {
    const { name, text, box, changed = false } = field;
    const to = box === undefined ? undefined : this.indexes.get(box);
    const value =
      box === undefined
        ? make("span", "value", withoutOwnName(field))
        : to === undefined
          ? Object.assign(
              button(text, () => this.actions.unfold(box), "value more"),
              { ariaLabel: `Unfold ${text}` },
            )
          : Object.assign(
              button("", () => this.views[to]?.focus(), "value reference"),
              { ariaLabel: `Go to ${text}` },
            );
    const row = make("div", changed ? "row changed" : "row", make("span", "name", name), value);
    row.title = `${name}: ${text}${changed ? " (changed)" : ""}`;
    if (to !== undefined && this.snapshot.heap[to - 1]?.kind === "variable") row.classList.add("secondary");
    if (to !== undefined) this.links.push({ from, to, row, isChanged: changed });
    return row;
  }
}

/**
 * Scrolls to the first row that has changed, unless one is in sight. It moves nothing but `parent`. Two kinds of row are
 * secondary, and count only if there is no other: a call's result, which the sentence above the picture gives too, and an
 * arrow to a captured variable, whose new value is in the box at its end.
 */
export function revealChange(parent: HTMLElement): void {
  const frame = parent.getBoundingClientRect();
  const primary = parent.querySelectorAll(".row.changed:not(.secondary)");
  const offsets = Array.from(primary.length > 0 ? primary : parent.querySelectorAll(".row.changed"), (row) => {
    const { left, right, top, bottom } = row.getBoundingClientRect();
    const isAcross = left >= frame.left && right <= frame.left + parent.clientWidth;
    const isDown = top >= frame.top && bottom <= frame.top + parent.clientHeight;
    return {
      left: isAcross ? 0 : (left + right - frame.left - frame.right) / 2,
      top: isDown ? 0 : (top + bottom - frame.top - frame.bottom) / 2,
    };
  });
  if (offsets.every(({ left, top }) => left !== 0 || top !== 0)) parent.scrollBy(offsets[0]);
}

/** `parent` must be in sight, for the boxes to be measured. It stays where it was scrolled to. */
export function drawPicture(parent: HTMLElement, snapshot: Snapshot, actions: PictureActions): void {
  const { scrollLeft, scrollTop } = parent;
  new Picture(snapshot, actions).drawIn(parent);
  parent.scrollTo(scrollLeft, scrollTop);
}
