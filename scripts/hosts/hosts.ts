// The hosts: how to find each one, and how to run the cases on it.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { checkPlaygroundInFirefox } from "../check-playground.js";
import { findProgram } from "../chromium.js";
import { findFirefox, runInFirefox } from "../firefox.js";
import type { Observation } from "../fuzz/observe.js";
import type { Case } from "./guest.js";

export interface Host {
  /** The environment variable that names its program, if that is not on PATH. */
  readonly variable: string;
  find(): string | undefined;
  /** Gives fewer observations than cases if the host dies on the way. */
  run(program: string, cases: readonly Case[]): Promise<Observation[]> | Observation[];
  /** Uses the compiler itself on the host, and throws if that goes wrong. */
  checkCompiler(program: string): Promise<void> | void;
  /** Its stack frames have no offsets into a module, so compiled code gives no trace. */
  readonly lacksTraces?: boolean;
}

const NEWEST_NODE = 26;
const PATIENCE_MS = 600_000;

/** An ES module in which `cases` and `runCase` are defined before `ending`. */
function guestScript(cases: readonly Case[], ending: string): string {
  const contents = `import { runCase } from "./scripts/hosts/guest.ts";
    const cases = JSON.parse(${JSON.stringify(JSON.stringify(cases))});
    ${ending}`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}

/** The script is put two folders deep in the repository, from where it can import `dist`. */
function outputOf(program: string, words: readonly string[], script: string): string {
  const file = "generated/hosts/guest.mjs";
  writeFileSync(file, script);
  const options = { encoding: "utf8", maxBuffer: 1 << 30, timeout: PATIENCE_MS } as const;
  return spawnSync(program, [...words, file], { ...options, stdio: ["ignore", "pipe", "inherit"] }).stdout ?? "";
}

const PRINT_DIGESTS = `
  import { createHash } from "node:crypto";
  import { readFileSync } from "node:fs";
  import { compile } from "../../dist/index.js";
  for (const fileName of ["examples/calculator.d", "examples/l4850/stack.l4", "examples/jpp/fractions.jpp"]) {
    const { wasm } = await compile(readFileSync(fileName, "utf8"), { fileName });
    console.log(createHash("sha256").update(wasm).digest("hex"));
  }`;

function commandLineHost(variable: string, name: string, words: readonly string[] = []): Host {
  return {
    variable,
    find: () => findProgram(variable, [name]),
    run(program, cases) {
      const script = guestScript(cases, "for (const one of cases) console.log(JSON.stringify(await runCase(one)));");
      const wholeLines = outputOf(program, words, script).split("\n").slice(0, -1);
      return wholeLines.map((line) => JSON.parse(line));
    },
    checkCompiler(program) {
      const [theirs, ours] = [outputOf(program, words, PRINT_DIGESTS), outputOf(process.execPath, [], PRINT_DIGESTS)];
      if (theirs === "" || theirs !== ours) throw new Error("the library does not compile to the same bytes as here");
    },
  };
}

export function versionOf(program: string): string {
  return /\d+(\.\d+)+/.exec(spawnSync(program, ["--version"], { encoding: "utf8" }).stdout ?? "")?.[0] ?? "";
}

export const HOSTS: Record<string, Host> = {
  node: {
    ...commandLineHost("NEWEST_NODE", "node"),
    find() {
      const program = findProgram("NEWEST_NODE", ["node"]);
      return program !== undefined && Number.parseInt(versionOf(program), 10) >= NEWEST_NODE ? program : undefined;
    },
  },
  bun: { ...commandLineHost("BUN", "bun"), lacksTraces: true },
  deno: commandLineHost("DENO", "deno", ["run", "--quiet", "--allow-read", "--allow-env", "--no-lock"]),
  firefox: {
    variable: "FIREFOX",
    find: findFirefox,
    async run(_, cases) {
      const ending = `export default async () => {
        const observations = [];
        for (const one of cases) observations.push(await runCase(one));
        return observations;
      };`;
      return (await runInFirefox(guestScript(cases, ending), new Map(), PATIENCE_MS)).result as Observation[];
    },
    checkCompiler: checkPlaygroundInFirefox,
  },
};
