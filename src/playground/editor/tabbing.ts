// Tab accepts a completion or indents. So that the keyboard is not trapped, Escape and then Tab leaves the editor.

import { acceptCompletion } from "@codemirror/autocomplete";
import { indentLess, indentMore } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

export function tabbing(): Extension {
  // CodeMirror's own way out lasts two seconds, and not at all if Escape had something to close.
  let isLeaving = false;
  const stay = (): void => {
    isLeaving = false;
  };
  return [
    EditorView.domEventObservers({
      keydown({ key }) {
        if (key !== "Tab" && key !== "Shift") isLeaving = key === "Escape";
      },
      blur: stay,
      mousedown: stay,
    }),
    keymap.of([
      {
        key: "Tab",
        run: (view) => !isLeaving && (acceptCompletion(view) || indentMore(view)),
        shift: (view) => !isLeaving && indentLess(view),
      },
    ]),
  ];
}
