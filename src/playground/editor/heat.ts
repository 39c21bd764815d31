// A profile in the gutter: each line that ran has its share of the time, on a colour that grows hotter with it.

import { type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, GutterMarker, gutter } from "@codemirror/view";
import { make } from "../page/elements.js";
import type { LineHeat } from "../workers/messages.js";

class Heat extends GutterMarker {
  constructor(private readonly heat: LineHeat) {
    super();
  }

  override toDOM(): Node {
    const { share, description } = this.heat;
    const view = make("div", "heat", share < 0.005 ? "·" : `${Math.round(100 * share)}%`);
    // The root makes a tenth of the time visible beside nine tenths.
    view.style.setProperty("--heat", `${Math.round(100 * Math.sqrt(share))}%`);
    return Object.assign(view, { title: description });
  }
}

const setMarkers = StateEffect.define<RangeSet<GutterMarker>>();

/** An edit clears it, as the figures are of the text that was run. */
const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update: (current, { effects, docChanged }) =>
    effects.findLast((effect) => effect.is(setMarkers))?.value ?? (docChanged ? RangeSet.empty : current),
});

export const heatGutter: Extension = [
  markers,
  gutter({ class: "cm-heat", markers: ({ state }) => state.field(markers) }),
];

export function markHeat(view: EditorView, lines: readonly LineHeat[]): void {
  if (lines.length === 0 && view.state.field(markers).size === 0) return;
  const { doc } = view.state;
  const ranges = lines.flatMap((heat) =>
    heat.line <= doc.lines ? new Heat(heat).range(doc.line(heat.line).from) : [],
  );
  view.dispatch({ effects: setMarkers.of(RangeSet.of(ranges, true)) });
}
