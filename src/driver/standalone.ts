// A module wrapped with its host, as one ES module or one page. The program is in them only as base64,
// so none of its text can become script or markup.

import { HOST_SCRIPT, PROCESS_HOST_SCRIPT } from "../../generated/host.js";
import { toBase64 } from "../support/base64.js";
import { FIRST_LINE, LAST_LINE } from "./emitted-lines.js";

/** Defines `wasm`, the module's bytes. */
function bytesOf(wasm: Uint8Array): string {
  return `const wasm = Uint8Array.from(atob("${toBase64(wasm)}"), (character) => character.charCodeAt(0));`;
}

/** The interface of a built program, given `dwasm`, the host. */
export function moduleBody(wasm: Uint8Array): string {
  return `${bytesOf(wasm)}
export const RuntimeError = dwasm.RuntimeError;
export const real = dwasm.real;
export const release = dwasm.release;
export function run(options) {
  return dwasm.run(wasm, options);
}
export function instantiate(options) {
  return dwasm.instantiate(wasm, options);
}
`;
}

export function asEsModule(wasm: Uint8Array): string {
  return `${FIRST_LINE}\n${PROCESS_HOST_SCRIPT}${moduleBody(wasm)}dwasm.runIfMain(import.meta.url, wasm);\n${LAST_LINE}\n`;
}

// The program runs in a worker, so that the page shows its output as it comes.
const WORKER = `
onmessage = ({ data: typed }) => {
  const pieces = [typed];
  const input = () => (postMessage({ reads: true }), pieces.pop());
  dwasm.run(wasm, { input, write: (text) => postMessage({ text }) }).then(
    () => postMessage({ error: "" }),
    (error) => postMessage({ error: error.format ? error.format() : error.message }),
  );
};`;

// The first run has no input. If it reads, the form appears, and what fails for want of input is not shown as an error.
const PAGE_SCRIPT = `
const [program, form, input, output, error] = ["program", "form", "input", "output", "error"].map((id) => document.getElementById(id));
const url = URL.createObjectURL(new Blob([program.textContent], { type: "text/javascript" }));
const MOST_CHARACTERS = 20e6;
let stop = () => {};
function start(isFirst) {
  stop();
  const worker = new Worker(url);
  let shown = 0;
  stop = () => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  };
  const finish = (message) => {
    stop();
    error.textContent = isFirst && !form.hidden ? "" : message;
    document.body.dataset.state = message ? "failed" : "done";
  };
  output.textContent = error.textContent = "";
  document.body.dataset.state = "running";
  worker.onerror = (event) => finish(event.message || "the program could not be started");
  worker.onmessage = ({ data }) => {
    if (data.error !== undefined) return finish(data.error);
    if (data.reads) {
      if (!form.hidden) return;
      form.hidden = false;
      return input.focus();
    }
    output.append(data.text);
    shown += data.text.length;
    if (shown > MOST_CHARACTERS) finish("stopped: the output is too long for a page");
  };
  worker.postMessage(isFirst ? "" : input.value);
}
document.getElementById("run").onclick = () => start(false);
input.onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) start(false);
};
start(true);`;

export function asPage(wasm: Uint8Array, title: string): string {
  const safeTitle = title.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${safeTitle}</title>
<style>
:root { color-scheme: light dark; }
body { margin: 1.5rem; font: 15px/1.5 system-ui, sans-serif; }
pre, textarea { margin: 0; font: 15px/1.5 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; }
textarea { display: block; box-sizing: border-box; width: 100%; max-width: 40rem; margin: 0.5rem 0; }
#form { margin-bottom: 1.5rem; }
#error { margin-top: 1rem; color: light-dark(#b3261e, #ff8a80); }
</style>
<body data-state="running">
<div id="form" hidden>
<label for="input">Input: this program reads what you type here.</label>
<textarea id="input" rows="4" spellcheck="false"></textarea>
<button id="run" type="button" title="Ctrl-Enter">Run</button>
</div>
<pre id="output"></pre>
<pre id="error" role="alert"></pre>
<script id="program" type="text/plain">${HOST_SCRIPT}${bytesOf(wasm)}${WORKER}
</script>
<script>${PAGE_SCRIPT}
</script>
</body>
</html>
`;
}
