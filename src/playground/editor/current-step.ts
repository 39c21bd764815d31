// Marks the statement that the stepper is at, and its line.

import { countColumn, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { revealLines } from "./pointing.js";

export interface CurrentStep {
  readonly from: number;
  readonly to: number;
  readonly hasFailed: boolean;
}

/** So much of a long statement's start is enough to know it by. */
const LEAST_SHOWN_CHARACTERS = 12;

const setMarks = StateEffect.define<DecorationSet>();

export const currentStep: Extension = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (current, { effects, docChanged }) =>
    effects.findLast((effect) => effect.is(setMarks))?.value ?? (docChanged ? Decoration.none : current),
  provide: (field) => EditorView.decorations.from(field),
});

export function markStep(view: EditorView, step: CurrentStep | undefined): void {
  if (step === undefined) {
    view.dispatch({ effects: setMarks.of(Decoration.none) });
    return;
  }
  const { from, to, hasFailed } = step;
  const lineStart = view.state.doc.lineAt(from).from;
  const line = Decoration.line({ class: hasFailed ? "current-line failed" : "current-line" }).range(lineStart);
  const statement = to > from ? [Decoration.mark({ class: "current-statement" }).range(from, to)] : [];
  view.dispatch({ effects: setMarks.of(Decoration.set([line, ...statement], true)) });
  revealLines(view, [lineStart]);
  revealAcross(view, step);
}

/** Scrolls sideways to the statement, or else back to the margin. It counts columns, as the line may not be drawn yet. */
function revealAcross(view: EditorView, { from, to }: CurrentStep): void {
  const line = view.state.doc.lineAt(from);
  const xOf = (offset: number): number =>
    countColumn(line.text, view.state.tabSize, Math.min(offset, line.to) - line.from) * view.defaultCharacterWidth;
  const width = view.scrollDOM.clientWidth - view.contentDOM.offsetLeft;
  const isInSightAtMargin = xOf(Math.min(to, from + LEAST_SHOWN_CHARACTERS)) < width;
  view.scrollDOM.scrollLeft = isInSightAtMargin ? 0 : xOf(from) - width / 4;
}
