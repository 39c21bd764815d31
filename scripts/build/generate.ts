// Writes `generated/`: what the compiler needs as data, so that it never has to read a file.

import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { LANGUAGE_NAMES, languageOfFile } from "../../src/languages/index.js";
import { generateRuntime } from "./generate-runtime.js";
import { digestOf, filesUnder, writeConstants } from "./steps.js";

function hostScript(): string {
  const options = {
    bundle: true,
    minify: true,
    format: "iife",
    globalName: "dwasm",
    target: "es2022",
    write: false,
  } as const;
  return buildSync({ entryPoints: ["runtime/host/index.ts"], ...options }).outputFiles[0]?.text ?? "";
}

function examples(): object[] {
  return filesUnder("examples")
    .filter((file) => !/benchmarks|\.(out|in)$/.test(file))
    .map((file) => {
      const name = file.split(/[\\/]/).at(-1) ?? file;
      const input = `${file}.in`;
      return {
        name,
        language: languageOfFile(name),
        source: readFileSync(file, "utf8"),
        input: existsSync(input) ? readFileSync(input, "utf8") : "",
      };
    });
}

export function generate(): void {
  mkdirSync("generated", { recursive: true });
  generateRuntime();
  writeConstants("host.ts", { HOST_SCRIPT: ["string", hostScript()] });
  writeConstants("build.ts", {
    VERSION: ["string", JSON.parse(readFileSync("package.json", "utf8")).version],
    // Changes whenever the compiler may, which empties users' caches.
    BUILD_ID: ["string", digestOf([...filesUnder("src"), ...filesUnder("runtime"), "package.json"])],
    // Parsing the command line then needs no front end.
    LANGUAGE_NAMES: ["readonly string[]", LANGUAGE_NAMES],
  });
  writeConstants("examples.ts", {
    EXAMPLES: [
      'readonly { name: string; language: import("../src/languages/index.js").LanguageName; source: string; input: string }[]',
      examples(),
    ],
  });
}
