// The service's problems as the editor's marks: an underline for each, and a lighter one at its related place.

import type { Action, Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Problem, Range } from "../../service/index.js";

/** The related place, if it is in this text. */
function relatedHere({ related }: Problem): Problem["related"] {
  return related?.file === undefined ? related : undefined;
}

export function messageOf(problem: Problem, doc: Text): string {
  const related = relatedHere(problem);
  return [
    problem.message,
    problem.hint && `hint: ${problem.hint}`,
    related && `line ${doc.lineAt(related.from).number}: ${related.message}`,
  ]
    .filter(Boolean)
    .join("\n");
}

/** The problems that a line has a mark of, those at the offset first. */
export function problemsNear(
  problems: readonly Problem[],
  doc: Text,
  offset: number,
): { problem: Problem; mark: Range }[] {
  const line = doc.lineAt(offset);
  const marks = [
    ...problems.map((problem) => ({ problem, mark: problem })),
    ...problems.flatMap((problem) => {
      const mark = relatedHere(problem);
      return mark ? [{ problem, mark }] : [];
    }),
  ];
  const isAt = ({ from, to }: Range): number => Number(from <= offset && offset <= to);
  return marks
    .filter(({ mark }) => mark.from <= line.to && mark.to >= line.from)
    .sort((a, b) => isAt(b.mark) - isAt(a.mark));
}

/** `fixAt` applies the quick fix at an offset. It asks again, as a mark stays for a moment after an edit has made it stale. */
export function marksOf(problem: Problem, doc: Text, fixAt: (view: EditorView, offset: number) => void): Diagnostic[] {
  const { from, to, severity, fix } = problem;
  const fixes: Action[] = fix ? [{ name: fix.title, apply: fixAt }] : [];
  const goTo = (offset: number): Action => ({
    name: `Go to line ${doc.lineAt(offset).number}`,
    apply(view) {
      view.dispatch({
        selection: { anchor: Math.min(offset, view.state.doc.length) },
        scrollIntoView: true,
        userEvent: "select",
      });
      view.focus();
    },
  });
  const related = relatedHere(problem);
  const mark = { from, to, severity, message: messageOf(problem, doc), actions: fixes };
  if (related === undefined) return [mark];
  const message = `${related.message}\nline ${doc.lineAt(from).number}: ${problem.message}`;
  return [
    { ...mark, actions: [...fixes, goTo(related.from)] },
    { from: related.from, to: related.to, severity: "info", message, actions: [...fixes, goTo(from)] },
  ];
}
