// For the source and the listing beside it: notices which line the user points at, and marks lines in answer.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const LINKED_LINE = Decoration.line({ class: "linked" });
const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(current, { effects, docChanged }) {
    const replacement = effects.findLast((effect) => effect.is(setMarks));
    return replacement?.value ?? (docChanged ? Decoration.none : current);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The mouse points, and so does the cursor, for keyboards and touch screens. Lines count from 1. */
export function pointing(onPoint: (line: number) => void): Extension {
  return [
    marks,
    EditorView.domEventHandlers({
      mousemove({ clientY }, view) {
        const height = clientY - view.documentTop;
        const { from, bottom } = view.lineBlockAtHeight(height);
        if (height <= bottom) onPoint(view.state.doc.lineAt(from).number);
      },
    }),
    EditorView.updateListener.of(({ transactions, state }) => {
      if (transactions.some((transaction) => transaction.isUserEvent("select")))
        onPoint(state.doc.lineAt(state.selection.main.head).number);
    }),
  ];
}

/** `lines` are in ascending order. With `reveal`, the first is brought into sight unless one is there already. */
export function markLines(view: EditorView, lines: readonly number[], reveal: boolean): void {
  const { doc } = view.state;
  const starts = lines.filter((line) => line >= 1 && line <= doc.lines).map((line) => doc.line(line).from);
  view.dispatch({ effects: setMarks.of(Decoration.set(starts.map((start) => LINKED_LINE.range(start)))) });
  if (reveal) revealLines(view, starts);
}

/** Brings the first of the lines that start at these offsets into sight, unless one is there already. */
export function revealLines(view: EditorView, starts: readonly number[]): void {
  const { scrollTop, clientHeight } = view.scrollDOM;
  const isInSight = (start: number): boolean => {
    const { top, bottom } = view.lineBlockAt(start);
    return top >= scrollTop && bottom <= scrollTop + clientHeight;
  };
  const [first] = starts;
  // CodeMirror's own scrolling would move the whole page too, on a phone.
  if (first !== undefined && !starts.some(isInSight))
    view.scrollDOM.scrollTop = view.lineBlockAt(first).top - clientHeight / 4;
}
