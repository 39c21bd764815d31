// Marks the statement that the stepper is at, and its line.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { revealLines } from "./pointing.js";

export interface CurrentStep {
  readonly from: number;
  readonly to: number;
  readonly hasFailed: boolean;
}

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
}
