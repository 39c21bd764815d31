// A module wrapped with its host, as one ES module or one page. The program is in them only as base64,
// so none of its text can become script or markup.

import { HOST_SCRIPT } from "../../generated/host.js";
import { toBase64 } from "../source/base64.js";

/** Defines `dwasm`, the host, and `wasm`, the module's bytes. */
function preamble(wasm: Uint8Array): string {
  return `${HOST_SCRIPT}const wasm = Uint8Array.from(atob("${toBase64(wasm)}"), (character) => character.charCodeAt(0));\n`;
}

export function asEsModule(wasm: Uint8Array): string {
  return `// Built by dwasm.\n${preamble(wasm)}export const RuntimeError = dwasm.RuntimeError;
export function run(options) {
  return dwasm.run(wasm, options);
}
`;
}

export const ES_MODULE_TYPES = `export interface RunOptions {
  /** Receives the program's output, in pieces. The default writes whole lines to the console. */
  write?: (text: string) => void;
  /** The program's standard input. */
  input?: string;
  maxHeapMb?: number;
}

export declare class RuntimeError extends Error {
  readonly line: number;
  readonly column: number;
  /** The message with its source line, hint and calls. */
  format(): string;
}

/** Runs the program from its start. Rejects with a RuntimeError if it fails. */
export declare function run(options?: RunOptions): Promise<void>;
`;

// The program runs in a worker, so that the page shows its output as it comes.
const WORKER = `
dwasm.run(wasm, { write: (text) => postMessage({ text }) }).then(
  () => postMessage({ error: "" }),
  (error) => postMessage({ error: error.format ? error.format() : error.message }),
);`;

const PAGE_SCRIPT = `
const source = document.getElementById("program").textContent;
const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
const MOST_CHARACTERS = 20e6;
let shown = 0;
function finish(error) {
  worker.terminate();
  document.getElementById("error").textContent = error;
  document.body.dataset.state = error ? "failed" : "done";
}
worker.onerror = (event) => finish(event.message || "the program could not be started");
worker.onmessage = ({ data }) => {
  if (data.error !== undefined) return finish(data.error);
  if (shown > MOST_CHARACTERS) return;
  document.getElementById("output").append(data.text);
  shown += data.text.length;
  if (shown > MOST_CHARACTERS) finish("stopped: the output is too long for a page");
};`;

export function asPage(wasm: Uint8Array, title: string): string {
  const safeTitle = title.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${safeTitle}</title>
<style>
:root { color-scheme: light dark; }
body { margin: 1.5rem; }
pre { margin: 0; font: 15px/1.5 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; }
#error { margin-top: 1rem; color: light-dark(#b3261e, #ff8a80); }
</style>
<body data-state="running">
<pre id="output"></pre>
<pre id="error" role="alert"></pre>
<script id="program" type="text/plain">${preamble(wasm)}${WORKER}
</script>
<script>${PAGE_SCRIPT}
</script>
</body>
</html>
`;
}
