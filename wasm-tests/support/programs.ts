// Test programs carry their own expectations, in comments of their language:
//
//   expect: TEXT                     a line of output
//   expect runtime error: TEXT       on the line that fails; TEXT is optional, and is part of the message or the hint
//   expect compile error: TEXT       likewise, once for each error
//   expect warning: TEXT             likewise; a program with any is checked for exactly these
//   input: TEXT                      a line of standard input
//   options: strict bigint
//
// A line of five dashes or more starts another program in the same file.

import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { InterpretOptions } from "../../src/index.js";

interface Directive {
  readonly kind: string;
  readonly text: string;
  readonly line: number;
}

export interface TestProgram {
  readonly name: string;
  readonly source: string;
  readonly options: InterpretOptions;
  readonly output: string;
  readonly runtimeError: Directive | undefined;
  readonly compileErrors: readonly Directive[];
  readonly warnings: readonly Directive[];
}

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function filesIn(directory: string): string[] {
  return readdirSync(join(ROOT, directory), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath ?? entry.path, entry.name)))
    .sort();
}

export function readText(file: string): string {
  return readFileSync(join(ROOT, file), "utf8");
}

const DIRECTIVE =
  /(?:\/\/|#|\*\*) (expect(?: runtime error| compile error| warning)?|input|options)(?:: ?(.*?))?(?: \*\*)?$/;

function parseProgram(file: string, source: string, name: string): TestProgram {
  const directives = source.split("\n").flatMap((text, index) => {
    const match = DIRECTIVE.exec(text);
    return match ? [{ kind: match[1] ?? "", text: match[2] ?? "", line: index + 1 }] : [];
  });
  const all = (kind: string) => directives.filter((directive) => directive.kind === kind);
  const lines = (kind: string) =>
    all(kind)
      .map(({ text }) => `${text}\n`)
      .join("");
  const flags = all("options").flatMap(({ text }) => text.split(" ").map((flag) => [flag, true]));
  return {
    name,
    source,
    options: { fileName: file, input: lines("input"), readFile: readText, ...Object.fromEntries(flags) },
    output: lines("expect"),
    runtimeError: all("expect runtime error")[0],
    compileErrors: all("expect compile error"),
    warnings: all("expect warning"),
  };
}

/** Files in a folder named `loaded` are parts of other programs. */
export function programsIn(directory: string): TestProgram[] {
  return filesIn(directory)
    .filter((file) => !file.includes("loaded"))
    .flatMap((file) => {
      const sources = readText(file).split(/^-{5,}\n/m);
      return sources.map((source, index) =>
        parseProgram(file, source, sources.length > 1 ? `${file} #${index + 1}` : file),
      );
    });
}
