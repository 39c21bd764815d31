// Shows a stage's text, with what is not the user's code folded away. CodeMirror draws only the lines that are in sight.

import { codeFolding, foldEffect, foldService, syntaxHighlighting } from "@codemirror/language";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import { listingHighlighting } from "../editor/highlighting.js";
import { markLines, pointing } from "../editor/pointing.js";
import { make } from "../page/elements.js";
import type { StageText } from "../workers/messages.js";

interface Fold {
  readonly from: number;
  readonly to: number;
  readonly label: string;
}

function foldsIn(doc: Text, { folds }: StageText): Fold[] {
  return folds.map(({ title, firstLine, lastLine }) => ({
    from: doc.line(firstLine).from,
    to: doc.line(lastLine).to,
    label: `${title}: ${(lastLine - firstLine + 1).toLocaleString("en")} lines`,
  }));
}

export class ListingView {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private folds: readonly Fold[] = [];

  constructor(parent: HTMLElement, onPoint: (line: number) => void) {
    this.view = new EditorView({ parent });
    const foldAt = (start: number): Fold | undefined => this.folds.find(({ from }) => from === start);
    this.extensions = [
      basicSetup,
      EditorState.readOnly.of(true),
      // It takes the focus for the sake of its cursor, but a phone should not offer its keyboard.
      EditorView.contentAttributes.of({ "aria-label": "The stage's text", inputmode: "none" }),
      syntaxHighlighting(classHighlighter),
      foldService.of((_, lineStart) => foldAt(lineStart) ?? null),
      codeFolding({
        preparePlaceholder: (_, { from }) => foldAt(from)?.label ?? "…",
        placeholderDOM: (_, onclick, label: string) => Object.assign(make("button", "folded", label), { onclick }),
      }),
      pointing(onPoint),
    ];
  }

  /** It stays where it was scrolled to, as far as the new text allows. */
  show(stage: StageText, isCode: boolean): void {
    const { scrollTop } = this.view.scrollDOM;
    const state = EditorState.create({
      doc: stage.text,
      extensions: [this.extensions, isCode ? listingHighlighting : []],
    });
    this.folds = foldsIn(state.doc, stage);
    this.view.setState(state.update({ effects: this.folds.map((fold) => foldEffect.of(fold)) }).state);
    this.view.scrollDOM.scrollTop = scrollTop;
  }

  /** Shows a report or a notice in the place of a stage. */
  showNotice(text: string): void {
    this.show({ text, sourceLines: [], absences: {}, folds: [] }, false);
  }

  highlightLines(lines: readonly number[], reveal: boolean): void {
    markLines(this.view, lines, reveal);
  }
}
