// The worker that compiles, and answers the editor. It lives as long as the page, and needs Binaryen only for modules.

import { loadBackEnd } from "../../driver/back-end.js";
import { check } from "../../driver/check.js";
import { compileWith } from "../../driver/compile.js";
import { PASS_NAMES } from "../../driver/dump.js";
import { forProfile } from "../../profile/instrument.js";
import { type Document, openDocument } from "../../service/index.js";
import { formatDiagnostics } from "../../source/diagnostics.js";
import { isSameCode, type Work } from "../programs/work.js";
import { stageText } from "../stages/stage-text.js";
import { watchDownload } from "./download.js";
import { type Answer, type CompilerMessage, optionsOf, type Question, type Request, type Wanted } from "./messages.js";
import { forPage, reportForPage, reportOf } from "./wording.js";

function send(message: CompilerMessage): void {
  postMessage(message);
}

async function load(): Promise<void> {
  try {
    await loadBackEnd();
    send({ kind: "loading", state: "ready" });
  } catch (error) {
    send({ kind: "loading", state: "failed" });
    throw error;
  }
}

let latest: { readonly work: Work; readonly document: Document } | undefined;

/** Questions about one version of the text share its analysis. */
function documentOf(work: Work): Document {
  if (!latest || !isSameCode(latest.work, work))
    latest = { work, document: openDocument(work.source, optionsOf(work)) };
  return latest.document;
}

async function moduleOf(work: Work, extras: Parameters<typeof compileWith>[2]): Promise<Uint8Array<ArrayBuffer>> {
  await load();
  return (await compileWith(work.source, { ...optionsOf(work), optimize: work.optimize }, extras)).wasm.slice();
}

const ANSWERS: { [Wants in Wanted]: (request: Request<Wants>) => Answer<Wants> | Promise<Answer<Wants>> } = {
  check({ work }) {
    const diagnostics = check(work.source, optionsOf(work));
    return {
      hasErrors: diagnostics[0]?.severity === "error",
      report: reportForPage(formatDiagnostics(diagnostics, false)),
    };
  },
  wasm: ({ work }) => moduleOf(work, {}),
  profiled: ({ work }) => moduleOf(work, { instrument: forProfile }),
  async stage(request) {
    if (request.stage === "wat") await load();
    return stageText(request);
  },
  passes: () => PASS_NAMES,
  problems: ({ work }) =>
    documentOf(work)
      .problems()
      .map((problem) => ({
        ...problem,
        message: forPage(problem.message),
        hint: problem.hint && forPage(problem.hint),
      })),
  hover: ({ work, offset }) => documentOf(work).hover(offset),
  completions: ({ work, offset }) => documentOf(work).completions(offset),
  definitions: ({ work, offset }) => documentOf(work).definitions(offset),
  format: ({ work }) => documentOf(work).format(),
};

async function reply<Wants extends Wanted>({ id, wants, request }: Question<Wants>): Promise<void> {
  try {
    send({ kind: "answer", id, answer: await ANSWERS[wants](request) });
  } catch (error) {
    send({ kind: "refusal", id, report: reportOf(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Question>) => reply(data));

watchDownload((share) => send({ kind: "loading", state: { share } }));
// The page hears of a failure from `load` itself.
load().catch(() => {});
