// Finds the uses of an element that no tuple in the program has, such as `node.nmae`. That needs no inference, so it
// holds in a program of any size, however its tuples are mixed.

import type { Program, Site } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import { type Suggestion, suggestSpelling } from "../../source/suggest.js";

export class ElementNames {
  /** The names in all the program's literals. `+` makes no others. */
  private readonly known = new Set<string>();
  /** Where the user wrote a name after a dot. It is the site's subject, and ends its span. */
  private readonly uses = new Set<Site>();
  /** Whether JavaScript can hand the program tuples, which may have any names. */
  private readonly isOpen: boolean = false;

  constructor(program: Program) {
    const definitions = [program.main];
    for (const { body, predeclared } of definitions) {
      for (const node of nodesIn(body)) {
        if (node.kind === "function") definitions.push(node.definition);
        if (node.kind === "tuple") for (const name of node.shape.names) this.known.add(name);
        if (node.kind === "primitive") this.isOpen ||= node.name === "importValue" || node.name === "exportValue";
        const isAccess = node.kind === "element" || node.kind === "setElement";
        if (isAccess && node.key === node.site.subject && !predeclared) this.uses.add(node.site);
      }
    }
  }

  unknownUses(): Site[] {
    return this.isOpen ? [] : [...this.uses].filter(({ subject }) => !this.known.has(subject));
  }

  /** The nearest name that the tuple has; or else, for a name that none has, the nearest that any has. */
  suggest(use: Site, ownNames: readonly string[]): Suggestion | undefined {
    if (!this.uses.has(use)) return undefined;
    const { subject: name, span } = use;
    const spelling = suggestSpelling(name, ownNames) ?? suggestSpelling(name, this.known.has(name) ? [] : this.known);
    const written = span.source.span(span.end - name.length, span.end);
    return spelling?.fix && { ...spelling, fix: { ...spelling.fix, span: written } };
  }
}
