// Indents while the user types, by the same rules as the editor extension.

import { indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import type { LanguageName } from "../../languages/index.js";
import { LAYOUTS } from "../../service/format/layouts.js";
import { INDENTATION } from "../../service/indentation.js";

/** For the languages that have no rules of their own. */
const BY_BRACKETS = [String.raw`[(\[{]\s*$`, String.raw`^\s*[)\]}]`] as const;

export function indenting(language: LanguageName): Extension {
  const [increase, decrease] = INDENTATION[language] ?? BY_BRACKETS;
  const opens = new RegExp(increase);
  const closes = new RegExp(decrease);
  return [
    indentUnit.of(" ".repeat(LAYOUTS[language].indentWidth)),
    indentService.of((context, position) => {
      const line = context.lineAt(position, 1);
      // When Enter is pressed the line above is the part before the cursor; no line break is there yet.
      let above = context.lineAt(context.simulatedBreak === line.from ? line.from : Math.max(line.from - 1, 0), -1);
      while (above.text.trim() === "" && above.from > 0) above = context.lineAt(above.from - 1, -1);
      if (line.from === 0) return 0;
      const steps = Number(opens.test(above.text)) - Number(closes.test(line.text));
      return Math.max(0, context.lineIndent(above.from, -1) + steps * context.unit);
    }),
    // One more character is looked at, so that a name such as `ending` goes back in.
    EditorState.languageData.of(() => [{ indentOnInput: new RegExp(`${decrease.replace("\\b", "")}\\w?$`) }]),
  ];
}
