// The playground's page: connects the buttons to the workers and the views.

import { millisecondsText } from "../driver/measure.js";
import { comparisonView } from "./charts.js";
import { type Loading, type RunnerMessage, reportOf, type Task } from "./messages.js";
import { OutputView } from "./output.js";
import { byId, say } from "./page.js";
import { Tabs } from "./tabs.js";
import { Compiler, perform } from "./workers.js";
import { Workspace } from "./workspace.js";

const LISTING_DELAY_MS = 300;

function showLoading(state: Loading): void {
  const progress = byId<HTMLProgressElement>("progress");
  progress.hidden = typeof state === "string";
  if (typeof state !== "string") progress.value = state.share;
  const texts = {
    ready: "The compiler is ready",
    failed: "The compiler could not be loaded; Run uses the interpreter",
  };
  byId("compiler-state").textContent =
    typeof state === "string" ? texts[state] : `Loading the compiler: ${Math.floor(100 * state.share)}%`;
}

const compiler = new Compiler(showLoading);
const output = new OutputView();
const tabs = new Tabs(() => refreshListing(0));
const workspace = new Workspace(
  async (work) => (await compiler.ask("check", work)).underlines,
  () => refreshListing(LISTING_DELAY_MS),
);
let listingTimer: ReturnType<typeof setTimeout> | undefined;
let running: AbortController | undefined;

/** The IR and the WAT follow the text, but only while they are in sight. */
function refreshListing(delayMs: number): void {
  const listing = tabs.selected;
  clearTimeout(listingTimer);
  if (listing !== "ir" && listing !== "wat") return;
  listingTimer = setTimeout(async () => {
    if (listing === "wat" && !compiler.isReady) byId(listing).textContent = "Waiting for the compiler…";
    byId(listing).textContent = await compiler.ask(listing, workspace.work).catch(reportOf);
  }, delayMs);
}

function end(status: string, error = ""): void {
  running?.abort();
  running = undefined;
  // A disabled button would drop the keyboard's focus.
  if (document.activeElement === byId("stop")) byId("run").focus();
  byId<HTMLButtonElement>("stop").disabled = true;
  if (error !== "") tabs.select("output");
  output.finish(error);
  say(status);
}

function receive(message: RunnerMessage, task: Task): void {
  switch (message.kind) {
    case "output":
      output.append(message.text, message.isCut);
      break;
    case "finished":
      end(
        `Finished in ${millisecondsText(message.ms)}, ${task.wasm ? "compiled" : "interpreted, as the compiler has not arrived"}.`,
      );
      break;
    case "failed":
      end("The program failed.", message.report);
      break;
    case "compared":
      byId("comparison-panel").replaceChildren(...comparisonView(message.comparison));
      tabs.select("comparison");
      end("Compared.");
  }
}

async function start(kind: Task["kind"]): Promise<void> {
  end(compiler.isReady ? "Compiling…" : "Waiting for the compiler…");
  running = new AbortController();
  const { signal } = running;
  const { work } = workspace;
  byId<HTMLButtonElement>("stop").disabled = false;
  output.clear();
  if (kind === "run") tabs.select("output");
  try {
    const { underlines, report } = await compiler.ask("check", work);
    if (underlines[0]?.severity === "error") throw new Error(report);
    const task: Task =
      kind === "run" && !compiler.isReady
        ? { kind, work, wasm: undefined }
        : { kind, work, wasm: await compiler.ask("wasm", work) };
    if (signal.aborted) return;
    byId("warnings").textContent = report;
    say(kind === "run" ? "Running…" : "Timing both engines…");
    perform(task, signal, (message) => receive(message, task));
  } catch (error) {
    if (!signal.aborted) end("Nothing was run.", reportOf(error));
  }
}

async function download(): Promise<void> {
  try {
    const wasm = await compiler.ask("wasm", workspace.work);
    const href = URL.createObjectURL(new Blob([wasm], { type: "application/wasm" }));
    Object.assign(document.createElement("a"), { href, download: "program.wasm" }).click();
    URL.revokeObjectURL(href);
    say("Run the module with: dwasm run program.wasm");
  } catch (error) {
    end("There is no module to download.", reportOf(error));
  }
}

byId("run").onclick = () => start("run");
byId("compare").onclick = () => start("compare");
byId("stop").onclick = () => end("Stopped.");
byId("download").onclick = download;
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  void start("run");
});
workspace.openAddress();
