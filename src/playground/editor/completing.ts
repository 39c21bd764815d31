// Completion, and which keys accept one. Tab always does. Enter is also how a line ends, so it must not change a word
// that was meant as it stands.

import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  currentCompletions,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Completions, Completion as Suggestion } from "../../service/index.js";
import { make, withCode } from "../page/elements.js";

const WORD = /^[\p{L}\p{M}\p{N}_]*$/u;
const WORD_OR_DOT = /[\p{L}_][\p{L}\p{M}\p{N}_]*|[^\d.]\./u;

function optionOf({ label, kind, detail, summary }: Suggestion): Completion {
  return {
    label,
    type: kind,
    ...(detail && { detail }),
    ...(summary && { info: () => make("div", "", ...withCode(summary)) }),
  };
}

export function completing(ask: (offset: number) => Promise<Completions | undefined>, ignoresCase: boolean): Extension {
  let latest: Completions | undefined;
  const folded = (word: string): string => (ignoresCase ? word.toLowerCase() : word);

  async function autocomplete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(WORD_OR_DOT)) return null;
    latest = await ask(context.pos).catch(() => undefined);
    // The user may have pressed Run meanwhile, and nothing would close a list that opened now.
    if (latest === undefined || !context.view?.hasFocus) return null;
    // Where the typed word is itself an item, each letter needs a new list.
    return { from: latest.from, options: latest.items.map(optionOf), ...(!latest.takesNewName && { validFor: WORD }) };
  }

  /** Enter accepts an item that the user has moved to, or the first if it carries on a word that means nothing yet. */
  function isMeant(state: EditorState): boolean {
    if ((selectedCompletionIndex(state) ?? 0) > 0) return true;
    if (latest === undefined || latest.takesNewName) return false;
    const { head } = state.selection.main;
    const { from = head, to = head } = state.wordAt(head) ?? {};
    const [typed, whole] = [state.sliceDoc(from, head), state.sliceDoc(from, to)];
    const isValid = latest.items.some(({ label }) => [typed, whole].map(folded).includes(folded(label)));
    return !isValid && (currentCompletions(state)[0]?.label.toLowerCase().startsWith(typed.toLowerCase()) ?? false);
  }

  function beforeEnter(view: EditorView): boolean {
    if (!isMeant(view.state)) closeCompletion(view);
    return false;
  }

  return [
    Prec.highest(keymap.of([{ key: "Enter", run: beforeEnter }])),
    EditorState.languageData.of(() => [{ autocomplete }]),
  ];
}
