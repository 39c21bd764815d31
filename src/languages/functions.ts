// For languages whose functions are all at the top level, have names of their own, and come in any order.

import type { Variable } from "../ir/nodes.js";
import type { Reporter } from "../source/diagnostics.js";
import type { Name } from "../source/tree.js";

export type FunctionTable<Definition> = ReadonlyMap<
  string,
  { readonly definition: Definition; readonly variable: Variable }
>;

/** Reports a name that is defined twice, and keeps the first. */
export function functionTable<Definition extends { readonly name: Name }>(
  definitions: readonly Definition[],
  reporter: Reporter,
): FunctionTable<Definition> {
  const table = new Map<string, { definition: Definition; variable: Variable }>();
  for (const definition of definitions) {
    const { text, span } = definition.name;
    const earlier = table.get(text)?.definition.name.span;
    if (earlier === undefined) table.set(text, { definition, variable: { name: text, span } });
    else
      reporter.error(span, `there is already a function '${text}'`, {
        related: { span: earlier, message: "it is defined here" },
      });
  }
  return table;
}
