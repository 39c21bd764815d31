// Writes `generated/`: what the compiler needs as data, so that it never has to read a file.

import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { build, type Plugin } from "esbuild";
import { LANGUAGE_NAMES, languageOfFile } from "../../src/languages/index.js";
import { PASS_NAMES } from "../../src/mir/index.js";
import { generateRuntime } from "./generate-runtime.js";
import { digestOf, filesUnder, writeConstants } from "./steps.js";

/** Leaves no import for a browser or a bundler to trip over. Only code that runs in Node evaluates these. */
const builtInsFromProcess: Plugin = {
  name: "built-ins from process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "built-in" }));
    bundler.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule("${path}");`,
    }));
  },
};

/** A script that defines `dwasm` as the exports of `entry`. */
async function scriptOf(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "iife",
    globalName: "dwasm",
    target: "es2022",
    // It is only used to `require` Node's own modules, for which any path will do.
    define: { "import.meta.url": "process.execPath" },
    plugins: [builtInsFromProcess],
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}

function examples(): object[] {
  return filesUnder("examples")
    .filter((file) => !/benchmarks|canvas|\.(out|in)$/.test(file))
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

function conformanceTopics(): Record<string, string> {
  const files = filesUnder("src/conformance/suite");
  return Object.fromEntries(files.map((file) => [basename(file, ".d"), readFileSync(file, "utf8")]));
}

export async function generate(): Promise<void> {
  mkdirSync("generated", { recursive: true });
  generateRuntime();
  writeConstants("host.ts", {
    HOST_SCRIPT: ["string", await scriptOf("src/cli/emitted/page.ts")],
    PROCESS_HOST_SCRIPT: ["string", await scriptOf("src/cli/emitted/module.ts")],
  });
  writeConstants("build.ts", {
    VERSION: ["string", JSON.parse(readFileSync("package.json", "utf8")).version],
    // Changes whenever the compiler may, which empties users' caches.
    BUILD_ID: ["string", digestOf([...filesUnder("src"), ...filesUnder("runtime"), "package.json"])],
    // Parsing the command line then needs none of the compiler.
    LANGUAGE_NAMES: ["readonly string[]", LANGUAGE_NAMES],
    PASS_NAMES: ["readonly string[]", PASS_NAMES],
  });
  writeConstants("suite.ts", { SUITE_TEXTS: ["Readonly<Record<string, string>>", conformanceTopics()] });
  writeConstants("examples.ts", {
    EXAMPLES: [
      'readonly { name: string; language: import("../src/languages/index.js").LanguageName; source: string; input: string }[]',
      examples(),
    ],
  });
}
