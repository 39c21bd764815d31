// The CodeMirror editor of the source.

import { closeCompletion } from "@codemirror/autocomplete";
import { syntaxHighlighting } from "@codemirror/language";
import { Compartment, EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import { LANGUAGES, type LanguageName } from "../../languages/index.js";
import type { LineHeat } from "../workers/messages.js";
import { type Ask, Assistant } from "./assistance.js";
import { breakpoints, breakpointsIn, setBreakpoints } from "./breakpoints.js";
import { completing } from "./completing.js";
import { type CurrentStep, currentStep, markStep } from "./current-step.js";
import { heatGutter, markHeat } from "./heat.js";
import { highlighting } from "./highlighting.js";
import { indenting } from "./indenting.js";
import { markLines, pointing } from "./pointing.js";
import { tabbing } from "./tabbing.js";

/** Takes a key from the editor's own commands. */
function leaveToPage(view: EditorView): boolean {
  closeCompletion(view);
  return true;
}

export class Editor {
  /** Called with the line that the mouse or the cursor is on. */
  onPoint: (line: number) => void = () => {};
  /** Called when the user has set or cleared a breakpoint. */
  onBreakpoints: () => void = () => {};
  private readonly view: EditorView;
  private readonly assistant: Assistant;
  private readonly language = new Compartment();
  private readonly extensions: Extension;

  constructor(
    parent: HTMLElement,
    private readonly ask: Ask,
    onChange: () => void,
  ) {
    this.view = new EditorView({ parent });
    this.assistant = new Assistant(ask);
    this.extensions = [
      Prec.highest(
        keymap.of([
          // The page runs and stops the program on these keys, wherever the focus is.
          { key: "Ctrl-Enter", run: leaveToPage, shift: leaveToPage },
          { key: "Mod-Enter", run: leaveToPage, shift: leaveToPage },
        ]),
      ),
      basicSetup,
      tabbing(),
      syntaxHighlighting(classHighlighter),
      this.assistant.extension(),
      pointing((line) => this.onPoint(line)),
      breakpoints(() => this.onBreakpoints()),
      currentStep,
      heatGutter,
      EditorView.contentAttributes.of({
        "aria-label": "Source code",
        "aria-description": "Tab indents. Escape and then Tab leaves the editor.",
      }),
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

  /** The lines that have one, in ascending order. */
  get breakpoints(): readonly number[] {
    return breakpointsIn(this.view.state);
  }

  set breakpoints(lines: readonly number[]) {
    setBreakpoints(this.view, lines);
  }

  /** Starts afresh, so that Undo cannot bring one program's text into another. */
  open(text: string, language: LanguageName): void {
    const extensions = [this.language.of(this.supportFor(language)), this.extensions];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** As an edit, which Undo takes back. */
  replaceText(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  private supportFor(language: LanguageName): Extension {
    const { lexicon } = LANGUAGES[language];
    const completions = completing((offset) => this.ask("completions", { offset }), lexicon.ignoresCase === true);
    return [highlighting(lexicon), indenting(language), completions];
  }

  /** Also checks the text afresh. */
  setLanguage(name: LanguageName): void {
    this.view.dispatch({ effects: this.language.reconfigure(this.supportFor(name)) });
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

  showStep(step: CurrentStep | undefined): void {
    markStep(this.view, step);
  }

  showHeat(lines: readonly LineHeat[]): void {
    markHeat(this.view, lines);
  }

  /** Goes to a position as reports give it: from 1, with columns in code points. */
  goTo(lineNumber: number, column: number): void {
    const { doc } = this.view.state;
    const line = doc.line(Math.min(Math.max(lineNumber, 1), doc.lines));
    const anchor = line.from + [...line.text].slice(0, column - 1).join("").length;
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { yMargin: 30, xMargin: 40 }),
      userEvent: "select",
    });
    this.view.focus();
  }
}
