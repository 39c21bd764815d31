// The worker that checks and compiles. It lives as long as the page, and needs Binaryen only for modules.

import { diagnosticsOf } from "../driver/check.js";
import { compileWith } from "../driver/compile.js";
import { dump } from "../driver/dump.js";
import { Front } from "../driver/translate.js";
import { formatDiagnostics } from "../source/diagnostics.js";
import { loadBinaryen } from "./download.js";
import { type Answers, type CompilerMessage, optionsOf, type Question, reportOf } from "./messages.js";
import type { Work } from "./work.js";

function send(message: CompilerMessage): void {
  postMessage(message);
}

async function load(): Promise<void> {
  try {
    await loadBinaryen((share) => send({ kind: "loading", state: { share } }));
    send({ kind: "loading", state: "ready" });
  } catch (error) {
    send({ kind: "loading", state: "failed" });
    throw error;
  }
}

function check(work: Work): Answers["check"] {
  const front = new Front(work.source, optionsOf(work));
  const diagnostics = diagnosticsOf(front);
  const severity = diagnostics[0]?.severity ?? "error";
  const underlines = front.reporter.entries().map(({ span, message, hint }) => ({
    from: span.start,
    to: span.end,
    severity,
    message: hint === undefined ? message : `${message}\nhint: ${hint}`,
  }));
  return { underlines, report: formatDiagnostics(diagnostics, false) };
}

async function answer({ wants, work }: Question): Promise<Answers[keyof Answers]> {
  if (wants === "check") return check(work);
  if (wants === "ir") return dump("typed ir", work.source, optionsOf(work));
  await load();
  const { wasm, text } = await compileWith(work.source, optionsOf(work), { text: wants === "wat" });
  return wants === "wat" ? text : wasm.slice();
}

addEventListener("message", async ({ data }: MessageEvent<Question>) => {
  try {
    send({ kind: "answer", id: data.id, answer: await answer(data) });
  } catch (error) {
    send({ kind: "refusal", id: data.id, report: reportOf(error) });
  }
});

// The page hears of a failure from `load` itself.
load().catch(() => {});
