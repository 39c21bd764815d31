// Replaces each `load` with the items of its file.

import { wrongType } from "../../../runtime/host/wrong-type.js";
import { Cursor } from "../../source/cursor.js";
import { tokenize } from "../../source/lexer.js";
import { MAX_NESTING, MAX_SOURCE_BYTES } from "../../source/limits.js";
import { Source, type Span } from "../../source/source.js";
import type { Translation } from "../language.js";
import type { Definition, Expression, Tree } from "./ast.js";
import { LEXICON } from "./lexicon.js";
import { parse } from "./parser.js";

export interface Whole {
  readonly items: readonly (Expression | Definition)[];
  readonly assigned: ReadonlySet<string>;
  readonly measuresLists: boolean;
}

/** Without `.` and `..` where possible, so that a file that loads itself is recognised. */
function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    const last = parts.at(-1);
    if (part === ".." && last && last !== "..") parts.pop();
    else if (part !== "." && (part !== "" || last === undefined)) parts.push(part);
  }
  return parts.join("/");
}

function resolve(path: string, loader: string): string {
  const isAbsolute = /^([\\/]|[A-Za-z]:)/.test(path);
  return normalised(isAbsolute ? path : loader.replace(/[^\\/]*$/, "") + path);
}

export function withLoads(tree: Tree, { source, reporter, readFile }: Translation): Whole {
  const items: (Expression | Definition)[] = [];
  const assigned = new Set<string>();
  let measuresLists = false;
  let size = source.text.length;

  function read(path: string, span: Span, loaders: readonly string[]): Tree {
    const refuse = (reason: string, hint?: string): never =>
      reporter.fatal(span, `cannot load '${path}': ${reason}`, { hint });
    if (loaders.includes(path)) refuse("it is already being loaded", "a file cannot load itself, even through others");
    if (loaders.length > MAX_NESTING) refuse(`loads are nested deeper than the limit of ${MAX_NESTING} levels`);
    if (readFile === undefined)
      return refuse("there are no files here", "the library reads files through its readFile option");
    if (typeof readFile !== "function") throw wrongType("readFile", "a function", readFile);
    let text: string;
    try {
      text = readFile(path);
    } catch (error) {
      return refuse(
        error instanceof Error ? error.message : String(error),
        "the name is relative to the file that loads it",
      );
    }
    if (typeof text !== "string") refuse("readFile gave no text");
    size += text.length;
    if (size > MAX_SOURCE_BYTES) refuse("the program would be larger than the limit of 8 MB");
    return parse(new Cursor(tokenize(new Source(path, text), LEXICON, reporter), reporter));
  }

  function add(file: Tree, loaders: readonly string[]): void {
    measuresLists ||= file.measuresLists;
    for (const name of file.assigned) assigned.add(name);
    for (const item of file.items) {
      if (item.kind !== "load") {
        items.push(item);
        continue;
      }
      const path = resolve(item.path, item.span.source.name);
      add(read(path, item.span, loaders), [...loaders, path]);
      items.push({ kind: "literal", value: "done.", span: item.span });
    }
  }

  add(tree, [normalised(source.name)]);
  return { items, assigned, measuresLists };
}
