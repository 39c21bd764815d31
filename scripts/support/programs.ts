// The repository's files, and its test programs. src/testing/format.ts has their format.

import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { InterpretOptions } from "../../src/index.js";
import type { Directive, DirectiveKind } from "../../src/testing/directives.js";
import { directivesOf, readTests, textOf } from "../../src/testing/format.js";

/** A program ready for the library. Its lines are counted from its own start, as its errors will count them. */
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

function programsOf(file: string): TestProgram[] {
  return readTests(file, readText(file)).map((test) => {
    const [mistake] = test.mistakes;
    if (mistake) throw new Error(`${file}:${mistake.line}: ${mistake.message}`);
    const all = (kind: DirectiveKind): Directive[] =>
      directivesOf(test, kind).map((directive) => ({ ...directive, line: directive.line - test.firstLine + 1 }));
    return {
      name: test.name,
      source: test.source,
      options: { fileName: file, input: textOf(test, "input"), readFile: readText, ...test.options },
      output: textOf(test, "expect"),
      runtimeError: all("expect runtime error")[0],
      compileErrors: all("expect compile error"),
      warnings: all("expect warning"),
    };
  });
}

/** Files in a folder named `loaded` are parts of other programs. */
export function programsIn(directory: string): TestProgram[] {
  return filesIn(directory)
    .filter((file) => !file.includes("loaded"))
    .flatMap(programsOf);
}
