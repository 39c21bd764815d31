// A trial is a script that runs one program and times it from within, so that no engine's start is in the time. It is
// standard JavaScript, and the same on Node and in a browser's worker. Whoever runs it defines `report`.

import { readFileSync } from "node:fs";
import { buildSync, transformSync } from "esbuild";
import { HOST_SCRIPT } from "../../generated/host.js";
import { toBase64 } from "../../src/support/base64.js";

/** What a trial reports. The fingerprints of two runs are equal if they printed the same. */
export type Report = { readonly ms: number; readonly fingerprint: string } | { readonly error: string };

/** The output is hashed once the clock has stopped. To keep more than this until then would burden the collector. */
const HASHED_CHARACTERS = 1 << 20;

/** `setUp` defines `work`, a function of where to write. */
function trial(setUp: string): string {
  return `${setUp}
    (async () => {
      const kept = [];
      let length = 0, hash = 0, last = 0;
      const write = (text) => {
        if (length < ${HASHED_CHARACTERS}) kept.push(text);
        length += text.length;
        // Any real writer makes the engine flatten a string that was built with +. So does reading a character.
        last = text.charCodeAt(text.length - 1) || last;
      };
      const start = performance.now();
      await work(write);
      const ms = performance.now() - start;
      for (const character of kept.join("").slice(0, ${HASHED_CHARACTERS}))
        hash = Math.imul(hash ^ character.codePointAt(0), 0x01000193);
      return { ms, fingerprint: [length, hash, last].join() };
    })().then(report, (error) => report({ error: String(error) }));`;
}

/** The host that `dwasm run` gives a module for WASI, under the name that HOST_SCRIPT has. */
function wasiHostScript(): string {
  const stdin = { contents: 'export { executeBuilt as run } from "./runtime/host/wasi.ts";', resolveDir: "." };
  return buildSync({ stdin, bundle: true, globalName: "dwasm", write: false }).outputFiles[0]?.text ?? "";
}

/** The time includes the engine's compiling of the module, as a twin's includes its compiling of the JavaScript. */
export function moduleTrial(file: string, target: "js" | "wasi" = "js"): string {
  return trial(`${target === "js" ? HOST_SCRIPT : wasiHostScript()}
    const wasm = Uint8Array.from(atob("${toBase64(readFileSync(file))}"), (character) => character.charCodeAt(0));
    const work = (write) => dwasm.run(wasm, { write, seed: 1 });`);
}

/**
 * A twin is written for Node, and runs as the body of a function, as a CommonJS file does. It may print with
 * `console.log`, `process.stdout.write` or `writeSync`. It has no arguments, and its input is empty.
 */
export function twinTrial(file: string): string {
  const { code } = transformSync(readFileSync(file, "utf8").replace(/^#!.*/, ""), { format: "cjs", sourcefile: file });
  return trial(`function twin(console, process, require, module) {\n${code}\n}
    const work = (write) =>
      twin(
        { log: (...values) => write(values.map(String).join(" ") + "\\n") },
        { argv: ["node", "twin.js"], env: {}, stdout: { write } },
        () => ({ writeSync: (_, text) => write(text), readFileSync: () => "" }),
        {},
      );`);
}
