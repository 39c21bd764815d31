// Finds the uses of an element that no tuple in the program has, such as `node.nmae`. That needs no inference, so it
// holds in a program of any size, however its tuples are mixed.

import type { Node, Program, Site } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import { respelling, type Suggestion, suggestSpelling } from "../../source/suggest.js";

/** What other languages call the functions of a map. By spelling alone, `set` would be taken for `get`. */
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({ set: "put", insert: "put", contains: "has", containsKey: "has", delete: "remove", erase: "remove" }),
);

export class ElementNames {
  /**
   * The element names in all the tuple literals that the user's code can get hold of. Joining tuples with `+` adds no
   * new name.
   */
  private readonly known = new Set<string>();
  /**
   * The accesses where the user wrote a name after a dot. Each is a Site, the record of an operation that can fail. Its
   * `subject` is the name, and its span ends with the name.
   */
  private readonly uses = new Set<Site>();
  /** Whether JavaScript can hand the program tuples, which may have any names. */
  private readonly isOpen: boolean = false;

  constructor(program: Program) {
    const definitions = [program.main];
    // Predeclared code is that of the built-in functions. A tuple that it keeps in a variable, such as a dictionary's
    // table, is private to it, so those names do not count.
    const hidden = new Set<Node>();
    for (const { body, predeclared } of definitions) {
      for (const node of nodesIn(body)) {
        if (node.kind === "let" && predeclared) hidden.add(node.value);
        if (node.kind === "function") definitions.push(node.definition);
        if (node.kind === "tuple" && !hidden.has(node)) for (const name of node.shape.names) this.known.add(name);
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
    const synonym = ownNames.find((own) => own === SYNONYMS.get(name));
    // `respelling` proposes a given name, while `suggestSpelling` searches a list for a close one.
    const spelling = synonym
      ? respelling(synonym)
      : (suggestSpelling(name, ownNames) ?? suggestSpelling(name, this.known.has(name) ? [] : this.known));
    const written = span.source.span(span.end - name.length, span.end);
    return spelling?.fix && { ...spelling, fix: { ...spelling.fix, span: written } };
  }
}
