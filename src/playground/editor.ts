// The CodeMirror editor.

import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { linter, lintGutter } from "@codemirror/lint";
import { Compartment, Prec, Transaction } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import { LANGUAGES, type LanguageName } from "../languages/index.js";
import { highlighting } from "./highlighting.js";
import type { Underline } from "./messages.js";

interface Handlers {
  onChange(): void;
  underlines(): Promise<readonly Underline[]>;
}

const LINT_DELAY_MS = 300;

export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();

  constructor(parent: HTMLElement, { onChange, underlines }: Handlers) {
    const lint = async (): Promise<Underline[]> => [...(await underlines())];
    this.view = new EditorView({
      parent,
      extensions: [
        basicSetup,
        indentUnit.of("    "),
        syntaxHighlighting(classHighlighter),
        this.language.of([]),
        linter(lint, {
          delay: LINT_DELAY_MS,
          needsRefresh: (update) => update.transactions.some(({ reconfigured }) => reconfigured),
        }),
        lintGutter(),
        // The page runs the program on this key, wherever the focus is.
        Prec.highest(keymap.of(["Ctrl-Enter", "Mod-Enter"].map((key) => ({ key, run: () => true })))),
        EditorView.contentAttributes.of({ "aria-label": "Source code" }),
        EditorView.updateListener.of(({ transactions }) => {
          if (transactions.some((change) => change.docChanged && !change.annotation(Transaction.remote))) onChange();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Does not count as a change by the user. */
  replace(text: string, canBeUndone: boolean): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(canBeUndone)],
    });
  }

  /** Also checks the text afresh. */
  setLanguage(name: LanguageName): void {
    this.view.dispatch({ effects: this.language.reconfigure(highlighting(LANGUAGES[name].lexicon)) });
  }
}
