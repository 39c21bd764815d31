// Breakpoints: a tag on a line's number, which a click in the gutter or F9 sets and clears, and which moves with its line.

import { type EditorState, type Extension, MapMode, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, GutterMarker, keymap, lineNumberMarkers, ViewPlugin } from "@codemirror/view";
import { say } from "../page/elements.js";

/** Not the usual red dot, which is how an error is marked here. */
class Tag extends GutterMarker {
  override elementClass = "breakpoint";
}

const TAG = new Tag();
const replaceLines = StateEffect.define<readonly number[]>();

/** In ascending order, from 1. A breakpoint follows the first or else the last character of its code, and goes with both. */
const breakpointLines = StateField.define<readonly number[]>({
  create: () => [],
  update(before, { effects, changes, startState, newDoc, docChanged }) {
    const replacement = effects.findLast((effect) => effect.is(replaceLines))?.value;
    if (replacement === undefined && !docChanged) return before;
    const follow = (line: number): number[] => {
      const { from, to, text } = startState.doc.line(line);
      const kept = [to - text.trimStart().length, Math.max(from, to - 1)].map((at) =>
        changes.mapPos(at, 1, MapMode.TrackAfter),
      );
      const position = kept[0] ?? kept[1] ?? undefined;
      return position === undefined ? [] : [newDoc.lineAt(position).number];
    };
    const lines = replacement ?? before.flatMap(follow);
    return [...new Set(lines)].filter((line) => line <= newDoc.lines).sort((a, b) => a - b);
  },
});

export function breakpointsIn(state: EditorState): readonly number[] {
  return state.field(breakpointLines);
}

export function setBreakpoints(view: EditorView, lines: readonly number[]): void {
  view.dispatch({ effects: replaceLines.of(lines) });
}

/** `onToggle` is called when the user has set or cleared one. */
export function breakpoints(onToggle: () => void): Extension {
  function toggleAt(view: EditorView, offset: number): boolean {
    const { number } = view.state.doc.lineAt(offset);
    const lines = breakpointsIn(view.state);
    const isSet = lines.includes(number);
    setBreakpoints(view, isSet ? lines.filter((line) => line !== number) : [...lines, number]);
    say(isSet ? `Line ${number} has no breakpoint now.` : `Step will stop at the breakpoint on line ${number}.`);
    onToggle();
    return true;
  }
  // The editor's own handlers hear only of its text, and those of a gutter only of that one.
  const clicks = ViewPlugin.define((view) => {
    const onClick = ({ target, clientY }: MouseEvent): void => {
      if (!(target instanceof Element && target.closest(".cm-gutters")) || target.closest(".cm-lint-marker")) return;
      const height = clientY - view.documentTop;
      const { from, bottom } = view.lineBlockAtHeight(height);
      if (height <= bottom) toggleAt(view, from);
    };
    view.dom.addEventListener("click", onClick);
    return { destroy: () => view.dom.removeEventListener("click", onClick) };
  });
  return [
    breakpointLines,
    clicks,
    lineNumberMarkers.compute([breakpointLines, "doc"], (state) =>
      RangeSet.of(breakpointsIn(state).map((line) => TAG.range(state.doc.line(line).from))),
    ),
    keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main.head) }]),
  ];
}
