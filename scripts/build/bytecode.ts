// Exercises the parts of the command, and saves V8's bytecode for them; see src/cli/loading/parts.ts.
// `command.ts` runs this as a process, which has the flags that the command will have.

import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { tuneEngine } from "../../src/cli/loading/engine.js";
import { bytecodeFileOf, evaluatePart } from "../../src/cli/loading/parts.js";

const EXAMPLE = "examples/queens.d";
const APPLICATIONS = ["json", "ray-tracer", "sales-report", "stack-machine"].map(
  (name) => `examples/benchmarks/applications/${name}.d`,
);
const GENERIC = "examples/benchmarks/spellings/containers/generic.d";
const source = readFileSync(EXAMPLE, "utf8");

async function exercise<Part>(name: string, use: (part: Part) => unknown): Promise<void> {
  const file = resolve(`dist/cli/${name}.cjs`);
  const { exports, script } = evaluatePart(file);
  try {
    await use(exports as Part);
    writeFileSync(bytecodeFileOf(file), script.createCachedData());
  } catch (error) {
    // The command works without it, and whoever is mending the compiler needs a build to do that with.
    console.error(`no bytecode is saved for the ${name}: ${error}`);
  }
}

await exercise<typeof import("../../src/driver/check.js")>("check", ({ check }) => check(source));
await exercise<typeof import("../../src/driver/interpret.js")>("interpreter", ({ interpret }) =>
  interpret(source, { write: () => {} }),
);
await exercise<typeof import("../../src/driver/dump.js")>("dump", ({ dump }) => dump("types", source, {}));
await exercise<typeof import("../../src/cli/tools.js")>("tools", ({ toolCommand }) =>
  toolCommand({ command: "fmt", files: [EXAMPLE], check: true }),
);
// V8 refuses bytecode that was saved under other flags. The command loads the compiler after `tuneEngine` but before
// `forBriefUse`, which must not be called here: on Node 26, setting its flags back does not undo it.
await tuneEngine(Promise.resolve());
// Only the functions that have run are saved, and it takes programs of some size to reach most of the optimiser.
await exercise<typeof import("../../src/driver/compile.js")>("compiler", async ({ compile }) => {
  for (const file of [EXAMPLE, GENERIC, ...APPLICATIONS]) await compile(readFileSync(file, "utf8"));
});
