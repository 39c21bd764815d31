// The playground's page: makes its parts, and connects them to each other and to the buttons.

import { LANGUAGES } from "../languages/index.js";
import { byId, say } from "./page/elements.js";
import { Tabs } from "./page/tabs.js";
import { acceptFiles, offerFile } from "./programs/files.js";
import { WorkForm } from "./programs/form.js";
import { Tour } from "./programs/tour.js";
import { Workspace } from "./programs/workspace.js";
import { OutputView } from "./running/output.js";
import { Session, type Subject } from "./running/session.js";
import { Stages } from "./stages/stages.js";
import { Compiler } from "./workers/clients.js";
import { type Loading, reportOf } from "./workers/messages.js";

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
const form = new WorkForm(compiler);
const output = new OutputView((line, column) => form.editor.goTo(line, column));
const stages = new Stages(compiler, form.editor, subject);
const session = new Session(compiler, output, new Tabs((stage) => stages.select(stage)), subject);
const workspace = new Workspace(form, {
  onEdit,
  onOpen(lesson) {
    tour.show(lesson);
    session.reset();
    stages.reset();
  },
});
const tour = new Tour(workspace);

function subject(): Subject {
  return { work: form.work, optimize: !byId<HTMLInputElement>("unoptimized").checked };
}

function onEdit(): void {
  session.markStale();
  stages.refresh();
}

function saveSource(): void {
  const { source, language } = form.work;
  const name = workspace.name + LANGUAGES[language].suffixes[0];
  offerFile(name, source, "application/octet-stream");
  say(`Saved as ${name}.`);
}

async function downloadModule(): Promise<void> {
  const wanted = subject();
  try {
    offerFile("program.wasm", await compiler.ask("wasm", wanted), "application/wasm");
    say("Run the module with: dwasm run program.wasm");
  } catch (error) {
    session.fail("There is no module to download.", reportOf(error), wanted);
  }
}

/** What a key does together with Ctrl or Command. */
const SHORTCUTS: Readonly<Record<string, string>> = { Enter: "run", s: "save", o: "open" };

byId("run").onclick = () => session.start("run");
byId("compare").onclick = () => session.start("compare");
byId("stop").onclick = () => session.stop("Stopped.");
byId("format").onclick = () => form.editor.format();
byId("save").onclick = saveSource;
byId("download").onclick = downloadModule;
byId("unoptimized").onchange = onEdit;
addEventListener("keydown", (event) => {
  const button = SHORTCUTS[event.key];
  if (button === undefined || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  event.preventDefault();
  byId(button).click();
});
acceptFiles((name, work) => workspace.openNew(name, work));
workspace.start();
