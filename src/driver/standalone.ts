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

// The program runs in a worker that sends each write at once (see runtime/host/pacing.ts). This second worker joins the
// writes into a few messages a second, so that the page's clicks never wait behind them. The input goes by way of it
// because Firefox holds a port's messages back until it has connected the port, which it cannot do while a program runs.
const GATHERER = `
onmessage = ({ data: typed, ports: [runner] }) => {
  let text = "";
  const flush = () => {
    if (text !== "") postMessage(text);
    text = "";
  };
  setInterval(flush, 50);
  runner.onmessage = ({ data }) => {
    if (typeof data === "string") return void (text += data);
    flush();
    postMessage(data);
  };
  runner.postMessage(typed);
};`;

// The first run has no input. If it reads, the form appears, and what fails for want of input is not shown as an error.
// A long output is cut into blocks, which the browser lays out only when they are in sight.
const PAGE_SCRIPT = `
const [form, input, output, error] = ["form", "input", "output", "error"].map((id) => document.getElementById(id));
const urls = ["program", "gatherer"].map((id) => URL.createObjectURL(new Blob([document.getElementById(id).textContent], { type: "text/javascript" })));
const MOST_CHARACTERS = 20e6;
const BLOCK_CHARACTERS = 10e3;
const tail = new Text();
let stop = () => {};
function show(text) {
  tail.appendData(text);
  const end = tail.length > BLOCK_CHARACTERS ? tail.data.lastIndexOf("\\n") + 1 : 0;
  if (end === 0) return;
  const block = document.createElement("div");
  block.textContent = tail.substringData(0, end);
  const lines = block.textContent.split("\\n").length - 1;
  block.style = "content-visibility: auto; contain-intrinsic-height: auto " + 1.5 * lines + "em";
  tail.deleteData(0, end);
  tail.before(block);
}
function start(isFirst) {
  stop();
  const [runner, gatherer] = urls.map((url) => new Worker(url));
  let shown = 0;
  stop = () => {
    for (const worker of [runner, gatherer]) {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    }
  };
  const finish = (message) => {
    stop();
    error.textContent = isFirst && !form.hidden ? "" : message;
    document.body.dataset.state = message ? "failed" : "done";
  };
  tail.data = error.textContent = "";
  output.replaceChildren(tail);
  document.body.dataset.state = "running";
  runner.onerror = gatherer.onerror = (event) => finish(event.message || "the program could not be started");
  gatherer.onmessage = ({ data }) => {
    if (data.error !== undefined) return finish(data.error);
    if (data.reads) {
      if (!form.hidden) return;
      form.hidden = false;
      return input.focus();
    }
    show(data);
    shown += data.length;
    if (shown > MOST_CHARACTERS) finish("stopped: the output is too long for a page");
  };
  const { port1, port2 } = new MessageChannel();
  runner.postMessage(null, [port1]);
  gatherer.postMessage(isFirst ? "" : input.value, [port2]);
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
pre, textarea { margin: 0; font: 15px/1.5 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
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
<script id="program" type="text/plain">${HOST_SCRIPT}${bytesOf(wasm)}dwasm.serve(wasm);
</script>
<script id="gatherer" type="text/plain">${GATHERER}
</script>
<script>${PAGE_SCRIPT}
</script>
</body>
</html>
`;
}
