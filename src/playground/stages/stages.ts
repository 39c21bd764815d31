// The view of a compiler's stage. It follows the source while it is in sight, and links the lines of the two.

import type { Editor } from "../editor/editor.js";
import { byId } from "../page/elements.js";
import type { Work } from "../programs/work.js";
import type { Compiler } from "../workers/clients.js";
import type { StageName, StageText } from "../workers/messages.js";
import { reportOf } from "../workers/wording.js";
import { ListingView } from "./listing-view.js";

const TYPING_DELAY_MS = 300;

const CAPTIONS: Readonly<Record<StageName, string>> = {
  tokens: "The words of the program, as the lexer cuts them.",
  tree: "The syntax tree, as the parser builds it.",
  ir: "The small language that every front end lowers to.",
  types: "What inference proved of each variable, and how it is held.",
  mir: "Typed SSA, after the pass",
  wat: "The WebAssembly module, as text.",
};

export class Stages {
  private readonly listing = new ListingView(byId("listing"), (line) =>
    this.link(this.sourceLines[line - 1], "source"),
  );
  private readonly pass = byId<HTMLSelectElement>("pass");
  private stage: StageName | undefined;
  /** For each line of the listing, the line of the source that it came from. Empty while the listing is stale. */
  private sourceLines: readonly number[] = [];
  private absences: StageText["absences"] = {};
  private linkedLine = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts the changes, so that an answer that another has overtaken is dropped. */
  private version = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly editor: Editor,
    private readonly work: () => Work,
  ) {
    editor.onPoint = (line) => this.link(line, "listing");
    this.pass.onchange = () => this.refresh(0);
    // A compiler that cannot answer says so in the listing.
    this.offerPasses().catch(() => {});
  }

  /** Undefined when no stage is in sight. */
  select(stage: StageName | undefined): void {
    this.stage = stage;
    if (stage) byId("stage-caption").textContent = CAPTIONS[stage];
    this.pass.hidden = stage !== "mir";
    this.reset();
  }

  /** Clears the listing and asks for a new one, when another program or stage is chosen. */
  reset(): void {
    this.listing.showNotice(this.stage === "wat" && !this.compiler.isReady ? "Waiting for the compiler…" : "");
    this.refresh(0);
  }

  refresh(delayMs = TYPING_DELAY_MS): void {
    const { stage } = this;
    clearTimeout(this.timer);
    this.version++;
    this.sourceLines = [];
    this.absences = {};
    if (stage !== undefined) {
      byId("listing").ariaBusy = "true";
      this.timer = setTimeout(() => this.load(stage, this.version), delayMs);
    }
    // The editor may be in the middle of the update that led here.
    queueMicrotask(() => this.link(0, "listing"));
  }

  private async offerPasses(): Promise<void> {
    const names = await this.compiler.ask("passes", { work: this.work() });
    this.pass.append(...names.map((name, index) => new Option(`${index + 1}. ${name}`, name)));
    this.pass.selectedIndex = names.length - 1;
  }

  private async load(stage: StageName, version: number): Promise<void> {
    const after = this.pass.value || undefined;
    const answer = await this.compiler.ask("stage", { work: this.work(), stage, after }).catch(reportOf);
    if (version !== this.version) return;
    byId("listing").ariaBusy = "false";
    if (typeof answer === "string") {
      this.listing.showNotice(answer);
      return;
    }
    this.listing.show(answer, true);
    this.sourceLines = answer.sourceLines;
    this.absences = answer.absences;
    this.link(this.editor.cursorLine, "listing");
  }

  /** Marks a line of the source and all that it became. The side that the user is not pointing at scrolls to its marks. */
  private link(wanted: number | undefined, scrolled: "source" | "listing"): void {
    byId("stage-remark").textContent = this.absences[wanted ?? 0] ?? "";
    const line = wanted !== undefined && this.sourceLines.includes(wanted) ? wanted : 0;
    if (line === this.linkedLine) return;
    this.linkedLine = line;
    const became = line === 0 ? [] : this.sourceLines.flatMap((from, index) => (from === line ? index + 1 : []));
    this.editor.highlightLines([line], scrolled === "source");
    this.listing.highlightLines(became, scrolled === "listing");
  }
}
