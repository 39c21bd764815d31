// The CodeMirror editor of the source.

import { acceptCompletion, closeCompletion, selectedCompletion } from "@codemirror/autocomplete";
import { syntaxHighlighting } from "@codemirror/language";
import { Compartment, EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import { LANGUAGES, type LanguageName } from "../../languages/index.js";
import { type Ask, Assistant } from "./assistance.js";
import { highlighting } from "./highlighting.js";
import { indenting } from "./indenting.js";
import { markLines, pointing } from "./pointing.js";

/** After a whole word such as `end`, Enter means a new line, though the list of completions is still open. */
function closeNeedlessCompletion(view: EditorView): boolean {
  const label = selectedCompletion(view.state)?.label;
  const { head } = view.state.selection.main;
  if (label !== undefined && view.state.sliceDoc(Math.max(0, head - label.length), head) === label)
    closeCompletion(view);
  return false;
}

function supportFor(language: LanguageName): Extension {
  return [highlighting(LANGUAGES[language].lexicon), indenting(language)];
}

export class Editor {
  /** Called with the line that the mouse or the cursor is on. */
  onPoint: (line: number) => void = () => {};
  private readonly view: EditorView;
  private readonly assistant: Assistant;
  private readonly language = new Compartment();
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, ask: Ask, onChange: () => void) {
    this.view = new EditorView({ parent });
    this.assistant = new Assistant(ask);
    this.extensions = [
      Prec.highest(
        keymap.of([
          // The page runs the program on these keys, wherever the focus is.
          { key: "Ctrl-Enter", run: () => true },
          { key: "Mod-Enter", run: () => true },
          { key: "Enter", run: closeNeedlessCompletion },
          { key: "Tab", run: acceptCompletion },
        ]),
      ),
      basicSetup,
      syntaxHighlighting(classHighlighter),
      this.assistant.extension(),
      pointing((line) => this.onPoint(line)),
      EditorView.contentAttributes.of({ "aria-label": "Source code" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** 0 while the cursor is at the very start, where it was put and the user may never have looked. */
  get cursorLine(): number {
    const { doc, selection } = this.view.state;
    return selection.main.head === 0 ? 0 : doc.lineAt(selection.main.head).number;
  }

  /** Starts afresh, so that Undo cannot bring one program's text into another. */
  open(text: string, language: LanguageName): void {
    const extensions = [this.extensions, this.language.of(supportFor(language))];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** Also checks the text afresh. */
  setLanguage(name: LanguageName): void {
    this.view.dispatch({ effects: this.language.reconfigure(supportFor(name)) });
  }

  focus(): void {
    this.view.focus();
  }

  format(): Promise<void> {
    return this.assistant.format(this.view);
  }

  highlightLines(lines: readonly number[], reveal: boolean): void {
    markLines(this.view, lines, reveal);
  }

  /** Goes to a position as reports give it: from 1, with columns in code points. */
  goTo(lineNumber: number, column: number): void {
    const { doc } = this.view.state;
    const line = doc.line(Math.min(Math.max(lineNumber, 1), doc.lines));
    const anchor = line.from + [...line.text].slice(0, column - 1).join("").length;
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.view.focus();
  }
}
