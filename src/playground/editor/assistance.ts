// The language service in the editor: underlines with quick fixes, hover, go to definition and formatting.

import { isolateHistory } from "@codemirror/commands";
import { type Diagnostic, linter, lintGutter } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { activateHover, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type { Hover } from "../../service/index.js";
import { make, say, withCode } from "../page/elements.js";
import type { Answer, Details, Wanted } from "../workers/messages.js";
import { reportOf } from "../workers/wording.js";
import { marksOf, messageOf, problemsNear } from "./problems.js";

/** Asks the compiler about the text as it is now. */
export type Ask = <Wants extends Wanted>(wants: Wants, details: Details<Wants>) => Promise<Answer<Wants>>;

const LINT_DELAY_MS = 300;

function tooltipOf({ from, to, code, summary }: Hover): Tooltip {
  const dom = make("div", "hover", make("code", "", code), summary ? make("p", "", ...withCode(summary)) : "");
  return { pos: from, end: to, above: true, create: () => ({ dom }) };
}

export class Assistant {
  constructor(private readonly ask: Ask) {}

  extension(): Extension {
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
    return problems.flatMap((problem) => marksOf(problem, view.state.doc, (_, offset) => this.fix(view, offset)));
  }

  private async goToDefinition(view: EditorView, offset: number): Promise<void> {
    const [place, ...others] = (await this.askAbout(view, "definitions", { offset })) ?? [];
    view.focus();
    if (place === undefined) {
      say("Nothing here is declared in this program.");
      return;
    }
    view.dispatch({ selection: { anchor: place.from, head: place.to }, scrollIntoView: true, userEvent: "select" });
    const lines = [...new Set([place, ...others].map(({ from }) => view.state.doc.lineAt(from).number))];
    say(`It is defined on ${lines.length === 1 ? "line" : "lines"} ${lines.join(", ")}.`);
  }

  /** Hover, for the keyboard: the problem under the cursor, or else the name there, or else a problem on its line. */
  private async describe(view: EditorView, offset: number): Promise<void> {
    const { doc } = view.state;
    const [near] = problemsNear((await this.askAbout(view, "problems", {})) ?? [], doc, offset);
    const isOnMark = near !== undefined && near.mark.from <= offset && offset <= near.mark.to;
    const hover = isOnMark ? undefined : await this.askAbout(view, "hover", { offset });
    const place = hover ?? near?.mark;
    if (place && view.state.doc === doc)
      activateHover(view, place.from, 1, { until: (change) => change.docChanged || change.selection !== undefined });
    if (hover) say([hover.code, hover.summary].filter(Boolean).join(" — "));
    else say(near ? messageOf(near.problem, doc).replaceAll("\n", " — ") : "There is no name or error at the cursor.");
  }

  private async fix(view: EditorView, offset: number): Promise<void> {
    const problems = ((await this.askAbout(view, "problems", {})) ?? []).filter(({ fix }) => fix);
    const fix = problems.length > 0 ? problemsNear(problems, view.state.doc, offset)[0]?.problem.fix : undefined;
    if (fix) view.dispatch({ changes: fix.edits, userEvent: "input.fix", annotations: isolateHistory.of("full") });
    view.focus();
    say(fix ? `${fix.title}: done.` : "There is no quick fix for this line.");
  }
}
