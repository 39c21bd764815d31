// What Tab offers at the REPL. It looks at the values that variables hold, and never runs anything.

import { ArrayValue } from "../interpreter/arrays.js";
import { Tuple, type Value } from "../interpreter/values.js";
import { BUILTINS } from "../languages/d/builtins.js";
import { LEXICON } from "../languages/d/lexicon.js";

export interface Completions {
  /** The part of a word that has been typed. */
  readonly stem: string;
  readonly words: string[];
}

type Values = ReadonlyMap<string, Value | undefined>;

const NAME = LEXICON.name;
/** As in `people[2].address.st`: a variable, steps from it, and the stem. Two dots are a range. */
const ELEMENT = new RegExp(String.raw`(${NAME})((?:\.(?:${NAME}|\d+)|\[\d+\])*)\.(${NAME})?$`, "u");
const STEP = /\.([^.[]+)|\[(\d+)\]/g;
const STEM = new RegExp(`(${NAME})?$`, "u");
const DECLARED = new RegExp(String.raw`\b(?:var|for)\s+(${NAME})`, "gu");

function follow(root: Value | undefined, steps: string): Value | undefined {
  let value = root;
  for (const [, element, key] of steps.matchAll(STEP)) {
    if (value instanceof ArrayValue && key !== undefined) value = value.get(Number(key));
    else if (value instanceof Tuple && element !== undefined)
      value = value.elements[/^\d/.test(element) ? Number(element) - 1 : value.shape.names.indexOf(element)];
    else return undefined;
  }
  return value;
}

function starting(stem: string, words: Iterable<string>): Completions {
  return { stem, words: [...new Set(words)].filter((word) => word !== "" && word.startsWith(stem)).sort() };
}

/** `earlier` has the lines before this one of an unfinished entry. */
export function completionsAfter(line: string, earlier: string, values: Values, strict = false): Completions {
  const [element, root = "", steps = "", elementStem = ""] = ELEMENT.exec(line) ?? [];
  if (element !== undefined) {
    const value = follow(values.get(root), steps);
    return starting(elementStem, value instanceof Tuple ? value.shape.names : []);
  }
  // With nothing before it, Tab indents.
  if (line.trim() === "") return { stem: "", words: ["    "] };
  const stem = STEM.exec(line)?.[0] ?? "";
  const before = line.slice(0, line.length - stem.length);
  if (/(?<!\.)\.$/.test(before)) return starting(stem, []);
  const declared = Array.from((earlier + before).matchAll(DECLARED), ([, name = ""]) => name);
  const commands = before.trim() === "" && earlier === "" ? ["help", "quit"] : [];
  return starting(stem, [
    ...values.keys(),
    ...declared,
    ...commands,
    ...LEXICON.keywords,
    ...(strict ? [] : BUILTINS.keys()),
  ]);
}
