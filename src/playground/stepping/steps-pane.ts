// What the Steps tab shows of a position: the slider, a sentence on the step, the picture, and the output so far.

import { byId } from "../page/elements.js";
import { type GoTo, showReport } from "../page/report-view.js";
import { siteUrl } from "../workers/site.js";
import type { Position } from "./messages.js";
import type * as Drawing from "./picture.js";

const BACKWARDS = ["step-back", "step-rewind"];
const FORWARDS = ["step-into", "step-over", "step-out", "step-continue"];

function sentenceOn({ snapshot: { kind, calls, returned, error }, reason }: Position): string {
  const line = calls[0]?.place?.line;
  if (reason === "unfinished") return "Running…";
  if (reason === "input") return `Line ${line} is waiting for you to type.`;
  switch (kind) {
    case "statement":
      return reason === "breakpoint" ? `Stopped at the breakpoint on line ${line}.` : `Line ${line} is next.`;
    case "returned":
      return `Back on line ${line}: ${returned?.name} gave ${returned?.text}.`;
    case "end":
      return "The program has ended.";
    case "error":
      return `The program failed: ${error?.message}.`;
  }
}

export class StepsPane {
  private readonly picture = byId("picture");
  private readonly slider = byId<HTMLInputElement>("step-slider");
  private drawing: typeof Drawing | undefined;
  private position: Position | undefined;
  private drawnWidth = 0;
  /** The box that the user has just unfolded. It takes the focus from the button, which the new picture lacks. */
  private unfolding: number | undefined;

  constructor(
    private readonly goTo: GoTo,
    private readonly onUnfold: (box: number) => void,
  ) {
    // Boxes are narrower in a narrow pane, and nothing can be measured while another tab is in front.
    new ResizeObserver(() => this.picture.offsetWidth === this.drawnWidth || this.drawPicture()).observe(this.picture);
    // So that the keyboard can scroll it.
    this.picture.tabIndex = 0;
    this.clear();
  }

  /** Fetches the code that draws pictures, if that has not been done. */
  async prepare(): Promise<void> {
    this.drawing ??= await import(siteUrl("picture").href);
    this.drawPicture();
  }

  clear(): void {
    this.position = undefined;
    for (const id of ["picture", "step-output", "step-error", "step-count", "step-remark"]) byId(id).replaceChildren();
    this.slider.max = "0";
    byId("step-help").hidden = false;
    this.rest();
  }

  /** No run is being stepped through. A button that goes forwards will start one. */
  rest(): void {
    this.slider.disabled = true;
    byId("step-input").hidden = true;
    byId("step-continue").textContent = "Continue";
    this.offer(false, true);
  }

  fail(report: string): void {
    this.clear();
    byId("step-help").hidden = true;
    showReport(byId("step-error"), report, this.goTo);
  }

  /** `isLatest` is false if the worker has more orders to carry out, so that the slider may be further on already. */
  show(position: Position, isLatest: boolean): void {
    const { snapshot, reason, output } = position;
    const { step, furthestStep, isEndKnown, error } = snapshot;
    this.position = position;
    byId("step-help").hidden = true;
    const [now, last] = [step, furthestStep].map((count) => count.toLocaleString("en"));
    byId("step-count").textContent = this.slider.ariaValueText = `${now} of ${last}${isEndKnown ? "" : "+"}`;
    byId("step-remark").textContent = sentenceOn(position);
    byId("step-continue").textContent = reason === "unfinished" ? "Pause" : "Continue";
    this.offer(step > 0, !(isEndKnown && step === furthestStep));
    // One notch beyond the furthest step lets the arrow keys go on where the end is not known.
    Object.assign(this.slider, { disabled: false, max: furthestStep + (isEndKnown ? 0 : 1) });
    if (isLatest) this.slider.valueAsNumber = step;
    showReport(byId("step-error"), error?.report ?? "", this.goTo);
    byId("step-output").textContent = output;
    byId("step-output").scrollTop = byId("step-output").scrollHeight;
    this.askForInput(reason === "input");
    this.drawPicture();
  }

  /** A button that is really disabled would drop the keyboard's focus. */
  private offer(canGoBack: boolean, canGoOn: boolean): void {
    for (const id of BACKWARDS) byId(id).ariaDisabled = String(!canGoBack);
    for (const id of FORWARDS) byId(id).ariaDisabled = String(!canGoOn);
  }

  private askForInput(isWanted: boolean): void {
    const form = byId("step-input");
    const wasHidden = form.hidden;
    if (!isWanted && form.contains(document.activeElement)) byId("step-into").focus();
    form.hidden = !isWanted;
    if (isWanted && wasHidden) byId("step-typed").focus();
  }

  private drawPicture(): void {
    const { picture, position, drawing, unfolding } = this;
    this.drawnWidth = picture.offsetWidth;
    if (!(position && drawing && this.drawnWidth > 0)) return;
    const hadFocus = picture.contains(document.activeElement);
    const unfold = (box: number): void => {
      this.unfolding = box;
      this.onUnfold(box);
    };
    drawing.drawPicture(picture, position.snapshot, { goTo: this.goTo, unfold });
    if (unfolding === undefined) drawing.revealChange(picture);
    this.unfolding = undefined;
    if (hadFocus) (picture.querySelector<HTMLElement>(`[data-box="${unfolding}"]`) ?? picture).focus();
  }
}
