// The output pane. It is drawn a few times a second, and shows only the output's end, so that no program can freeze the page.
//
// The pane follows the output as it grows, unless the user has scrolled back. Then nothing that they are reading may
// move: new text is added below, and once old text would have to go, drawing waits until they return to the end.

import { byId, make } from "../page/elements.js";
import { type GoTo, showProfileTable, showReport } from "../page/report-view.js";
import type { TypedLine } from "../workers/typing.js";
import { type Passage, Transcript } from "./transcript.js";

const REDRAW_MS = 50;
/** On a slow machine the pause between two drawings grows, to this many times what one takes. */
const REST_PER_DRAWING = 2;
/** Scroll positions are rounded, so the end is anywhere this near to it. */
const SLACK_PIXELS = 4;

function viewOf({ text, isTyped }: Passage): Node | string {
  return isTyped ? make("kbd", "", text) : text;
}

export class OutputView {
  private readonly panel = byId("output-panel");
  private transcript = new Transcript();
  /** How many characters of the transcript are on the page, while it is not cut. */
  private drawn = 0;
  private hasNews = false;
  private isFollowing = true;
  private lastScrollTop = 0;
  private nextDrawing = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly goTo: GoTo) {
    this.panel.onscroll = () => {
      const wasFollowing = this.isFollowing;
      this.noticeScrolling();
      if (this.isFollowing && !wasFollowing) this.draw();
    };
    byId("follow").onclick = () => {
      this.follow();
      this.panel.focus();
    };
    // The panel has no size while another tab is in front, and cannot be scrolled then.
    new ResizeObserver(() => this.isFollowing && this.scrollTo(this.panel.scrollHeight)).observe(this.panel);
  }

  clear(): void {
    this.transcript = new Transcript();
    this.drawn = 0;
    for (const id of ["warnings", "output", "error", "profile-report"]) byId(id).replaceChildren();
    byId("no-output").hidden = true;
    this.follow();
  }

  append(text: string): void {
    this.transcript.add(text, false);
    this.hasNews = true;
    this.timer ??= setTimeout(() => this.draw(), Math.max(0, this.nextDrawing - performance.now()));
  }

  /** The end of the input shows only by ending a prompt's line. */
  echo(line: TypedLine): void {
    const isMidLine = /[^\n]$/.test(this.transcript.passages.at(-1)?.text.slice(-1) ?? "");
    if (line !== null || isMidLine) this.transcript.add(line ?? "\n", true);
    this.hasNews = true;
    this.follow();
  }

  warn(report: string): void {
    showReport(byId("warnings"), report, this.goTo);
  }

  showProfile(report: string): void {
    showProfileTable(byId("profile-report"), report);
    this.showFromStart(byId("profile-report"));
  }

  /** The program has come to its end. */
  finish(): void {
    byId("no-output").hidden = this.transcript.passages.length > 0;
  }

  fail(report: string): void {
    showReport(byId("error"), report, this.goTo);
    this.showFromStart(byId("error"));
  }

  /** A long report is shown from its start, as the first error or the hottest function matters most. */
  private showFromStart(report: HTMLElement): void {
    this.follow();
    const hidden = this.panel.getBoundingClientRect().top - report.getBoundingClientRect().top;
    if (hidden <= 0) return;
    this.isFollowing = false;
    this.scrollTo(this.panel.scrollTop - hidden - 2 * SLACK_PIXELS);
  }

  /** Goes to the end of the output, and stays there. */
  follow(): void {
    this.isFollowing = true;
    this.lastScrollTop = 0;
    this.draw();
  }

  draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const start = performance.now();
    this.noticeScrolling();
    const { transcript, isFollowing } = this;
    if (this.hasNews) {
      transcript.keepEnd();
      if (!transcript.isCut) this.drawNews();
      else if (isFollowing)
        byId("output").replaceChildren("[earlier output is not shown]\n", ...transcript.passages.map(viewOf));
    }
    // The button says that there is more than the user has seen.
    byId("follow").hidden = isFollowing || (byId("follow").hidden && !this.hasNews);
    this.hasNews &&= transcript.isCut && !isFollowing;
    if (isFollowing) this.scrollTo(this.panel.scrollHeight);
    const end = performance.now();
    this.nextDrawing = end + Math.max(REDRAW_MS, REST_PER_DRAWING * (end - start));
  }

  /** Adds to what is on the page, which keeps any text that the user has selected there. */
  private drawNews(): void {
    let offset = 0;
    for (const { text, isTyped } of this.transcript.passages) {
      const fresh = text.slice(Math.max(0, this.drawn - offset));
      if (fresh !== "") byId("output").append(viewOf({ text: fresh, isTyped }));
      offset += text.length;
    }
    this.drawn = offset;
  }

  private noticeScrolling(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.panel;
    if (clientHeight === 0) return;
    if (scrollHeight - scrollTop - clientHeight <= SLACK_PIXELS) this.isFollowing = true;
    else if (scrollTop < this.lastScrollTop) this.isFollowing = false;
    this.lastScrollTop = scrollTop;
  }

  private scrollTo(top: number): void {
    this.panel.scrollTop = top;
    this.lastScrollTop = this.panel.scrollTop;
  }
}
