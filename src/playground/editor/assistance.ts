// The language service in the editor: underlines with quick fixes, hover, completion, go to definition and formatting.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { type Diagnostic, linter, lintGutter } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type { Hover, Problem, Completion as Suggestion } from "../../service/index.js";
import { make, say, withCode } from "../page/elements.js";
import { type Answer, type Details, reportOf, type Wanted } from "../workers/messages.js";

/** Asks the compiler about the text as it is now. */
export type Ask = <Wants extends Wanted>(wants: Wants, details: Details<Wants>) => Promise<Answer<Wants>>;

const LINT_DELAY_MS = 300;
const WORD = /^[\p{L}\p{M}\p{N}_]*$/u;

function diagnosticOf({ from, to, severity, message, hint, fix }: Problem, checked: Text): Diagnostic {
  const apply = (view: EditorView): void => {
    // An underline stays for a moment after an edit, but the fix's offsets would then be wrong. So it applies only to
    // the text that was checked.
    if (view.state.doc === checked && fix) view.dispatch({ changes: fix.edits, userEvent: "input.fix" });
    view.focus();
  };
  return {
    from,
    to,
    severity,
    message: hint === undefined ? message : `${message}\nhint: ${hint}`,
    actions: fix ? [{ name: fix.title, apply }] : [],
  };
}

function tooltipOf({ from, to, code, summary }: Hover): Tooltip {
  const dom = make("div", "hover", make("code", "", code), summary ? make("p", "", ...withCode(summary)) : "");
  return { pos: from, end: to, above: true, create: () => ({ dom }) };
}

function optionOf({ label, kind, detail, summary }: Suggestion): Completion {
  return {
    label,
    type: kind,
    ...(detail && { detail }),
    ...(summary && { info: () => make("div", "", ...withCode(summary)) }),
  };
}

export class Assistant {
  constructor(private readonly ask: Ask) {}

  extension(): Extension {
    const autocomplete = (context: CompletionContext): Promise<CompletionResult | null> => this.complete(context);
    const atCursor = (action: (view: EditorView, offset: number) => unknown) => (view: EditorView) => {
      action(view, view.state.selection.main.head);
      return true;
    };
    return [
      linter((view) => this.diagnose(view), {
        delay: LINT_DELAY_MS,
        needsRefresh: (update) => update.transactions.some(({ reconfigured }) => reconfigured),
      }),
      lintGutter(),
      hoverTooltip(async (view, offset) => {
        const hover = await this.askAbout(view, "hover", { offset });
        return hover ? tooltipOf(hover) : null;
      }),
      EditorState.languageData.of(() => [{ autocomplete }]),
      keymap.of([
        { key: "F12", run: atCursor((view, offset) => this.goToDefinition(view, offset)) },
        { key: "F1", run: atCursor((view, offset) => this.describe(view, offset)) },
        { key: "Mod-.", run: atCursor((view, offset) => this.fix(view, offset)) },
        { key: "Shift-Alt-f", run: atCursor((view) => this.format(view)) },
      ]),
      EditorView.domEventHandlers({
        mousedown: (event, view) => {
          const offset = (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
          if (offset !== null) void this.goToDefinition(view, offset);
          return offset !== null;
        },
      }),
    ];
  }

  async format(view: EditorView): Promise<void> {
    const edits = await this.askAbout(view, "format", {});
    if (edits === undefined) return;
    if ("refusal" in edits) {
      say(`Not formatted: ${edits.refusal}`);
      return;
    }
    view.dispatch({ changes: edits, userEvent: "input.format" });
    say(edits.length === 0 ? "The program is already formatted." : "Formatted.");
  }

  /** Undefined if the text has changed by the time the answer comes. */
  private async askAbout<Wants extends Wanted>(
    view: EditorView,
    wants: Wants,
    details: Details<Wants>,
  ): Promise<Answer<Wants> | undefined> {
    const { doc } = view.state;
    try {
      const answer = await this.ask(wants, details);
      return view.state.doc === doc ? answer : undefined;
    } catch (error) {
      say(reportOf(error));
      return undefined;
    }
  }

  private async diagnose(view: EditorView): Promise<Diagnostic[]> {
    const problems = (await this.askAbout(view, "problems", {})) ?? [];
    return problems.map((problem) => diagnosticOf(problem, view.state.doc));
  }

  private async complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/[\p{L}_][\p{L}\p{M}\p{N}_]*|[^\d.]\./u)) return null;
    const found = await this.ask("completions", { offset: context.pos }).catch(() => undefined);
    return found ? { from: found.from, options: found.items.map(optionOf), validFor: WORD } : null;
  }

  private async goToDefinition(view: EditorView, offset: number): Promise<void> {
    const [place] = (await this.askAbout(view, "definitions", { offset })) ?? [];
    view.focus();
    if (place === undefined) say("Nothing here is declared in this program.");
    else
      view.dispatch({ selection: { anchor: place.from, head: place.to }, scrollIntoView: true, userEvent: "select" });
  }

  /** Hover, for the keyboard. */
  private async describe(view: EditorView, offset: number): Promise<void> {
    const hover = await this.askAbout(view, "hover", { offset });
    say(hover ? [hover.code, hover.summary].filter(Boolean).join(" — ") : "There is no name at the cursor.");
  }

  private async fix(view: EditorView, offset: number): Promise<void> {
    const line = view.state.doc.lineAt(offset);
    const problems = (await this.askAbout(view, "problems", {})) ?? [];
    const onLine = problems.filter(({ from, to, fix }) => fix && from <= line.to && to >= line.from);
    const fix = (onLine.find(({ from, to }) => from <= offset && offset <= to) ?? onLine[0])?.fix;
    if (fix) view.dispatch({ changes: fix.edits, userEvent: "input.fix" });
    say(fix ? `${fix.title}: done.` : "There is no quick fix for this line.");
  }
}
