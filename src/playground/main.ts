// The playground's page: makes its parts, and connects them to each other and to the buttons.
//
//   page        what all parts use: elements, notices, tabs, keys and reports
//   editor      CodeMirror, with the language service behind it
//   programs    what is open and how it is kept: storage, links, files and the tour
//   running     Run, Profile and Stop, the output, and typed input
//   stepping    Step, and the picture of the calls and the heap
//   stages      the compiler's listings
//   comparison  timing both engines, and the heap's plot
//   workers     the threads that compile, run and step, and what they and the page say to each other

import { byId, say } from "./page/elements.js";
import { listenForKeys } from "./page/keys.js";
import { Notice } from "./page/notice.js";
import { type GoTo, withLinks } from "./page/report-view.js";
import { Tabs } from "./page/tabs.js";
import { offerLink, saveModule, saveSource } from "./programs/exporting.js";
import { WorkForm } from "./programs/form.js";
import { FileOpener } from "./programs/opening.js";
import { offerRenaming } from "./programs/renaming.js";
import { Tour } from "./programs/tour.js";
import { Workspace } from "./programs/workspace.js";
import { Session } from "./running/session.js";
import { Stages } from "./stages/stages.js";
import { Stepping } from "./stepping/stepping.js";
import { Compiler } from "./workers/clients.js";
import type { Loading } from "./workers/messages.js";
import { reportOf } from "./workers/wording.js";

function showLoading(state: Loading): void {
  const progress = byId<HTMLProgressElement>("progress");
  byId("loading").classList.toggle("ready", state === "ready");
  progress.hidden = typeof state === "string";
  if (typeof state !== "string") progress.value = state.share;
  const texts = {
    ready: "Compiler ready",
    failed: "The compiler could not be loaded; Run uses the interpreter",
  };
  byId("compiler-state").textContent =
    typeof state === "string" ? texts[state] : `Loading the compiler: ${Math.floor(100 * state.share)}%`;
}

const compiler = new Compiler(showLoading);
const form = new WorkForm(compiler);
const goTo: GoTo = (line, column) => form.editor.goTo(line, column);
const stages = new Stages(compiler, form.editor, () => form.work);
const tabs = new Tabs((stage) => stages.select(stage));
const session = new Session(compiler, form.editor, tabs, () => form.work, goTo);
const stepping = new Stepping(form.editor, tabs, () => form.work, goTo);
stepping.onStart = () => session.stop("");
const fileNotice = new Notice();
const downloadNotice = new Notice();
const workspace = new Workspace(form, {
  onEdit() {
    downloadNotice.hide();
    session.markStale();
    stepping.noticeEdit();
    stages.refresh();
  },
  onOpen(lesson) {
    fileNotice.hide();
    downloadNotice.hide();
    tour.show(lesson);
    stepping.stop();
    session.reset();
    stages.reset();
  },
});
const tour = new Tour(workspace);

/** It leaves a running program and its output alone. */
async function downloadModule(): Promise<void> {
  const program = workspace.current;
  const isWaiting = !compiler.isReady;
  if (isWaiting) say("Waiting for the compiler…");
  try {
    saveModule(program, await compiler.ask("wasm", { work: program.work }));
  } catch (error) {
    const [headline = ""] = reportOf(error).split("\n");
    if (isWaiting) say("");
    downloadNotice.show("There is no module to download. ", ...withLinks(headline, goTo));
  }
}

for (const kind of ["run", "profile", "compare"] as const) {
  byId(kind).onclick = () => {
    stepping.stop();
    return session.start(kind);
  };
}
byId("stop").onclick = () => {
  // This comes first, as it moves the focus off Stop before that is disabled.
  session.stop("Stopped.");
  stepping.stop();
};
byId("format").onclick = () => form.editor.format();
byId("save").onclick = () => saveSource(workspace.current);
byId("share").onclick = () => offerLink(workspace.share());
byId("download").onclick = downloadModule;
listenForKeys();
offerRenaming(workspace);
new FileOpener(workspace, form, fileNotice).listen();
workspace.start();
