// The Comparison tab: an invitation, a comparison under way, its result, or why there is none.

import { byId, make } from "../page/elements.js";
import { type GoTo, showReport } from "../page/report-view.js";
import type { Work } from "../programs/work.js";
import type { Comparison } from "../workers/messages.js";
import { comparisonView } from "./comparison-view.js";

const INVITATION = "Press Compare to time the compiled program against the interpreter, and to plot its heap.";
const NO_INPUT =
  'This program needs input, and Compare cannot wait for typing. Write its input under "Standard input".';
const INPUT_ENDED = 'The program read past the end of "Standard input", and Compare cannot wait for typing.';

export class ComparisonPane {
  private readonly element = byId("comparison");
  private previous: Comparison | undefined;
  /** What to say of the input, once the program that is being timed has used it up. */
  private remarkOnInput: string | undefined;

  constructor(private readonly goTo: GoTo) {}

  /** Also forgets the last comparison, which was of another program. */
  clear(): void {
    this.previous = this.remarkOnInput = undefined;
    this.element.replaceChildren(make("p", "note", INVITATION));
  }

  showProgress(): void {
    this.remarkOnInput = undefined;
    this.element.replaceChildren(make("p", "note", "Timing both engines…"));
  }

  /** The program may now loop for ever, so this cannot wait for its end. */
  noteEndOfInput({ input }: Work): void {
    this.remarkOnInput = input === "" ? NO_INPUT : INPUT_ENDED;
    this.element.prepend(...this.remarks());
  }

  showStopped(): void {
    this.element.replaceChildren(...this.remarks(), make("p", "note", `The comparison was stopped. ${INVITATION}`));
  }

  showResult(comparison: Comparison, { input, optimize }: Work): void {
    // Reading up to the end of the input is how many correct programs finish.
    const remarks = input === "" ? this.remarks() : [];
    this.element.replaceChildren(...remarks, ...comparisonView(comparison, optimize, this.previous));
    this.previous = comparison;
  }

  showFailure(report: string): void {
    const failure = make("pre", "report error");
    this.element.replaceChildren(make("h2", "", "Nothing was compared"), ...this.remarks(), failure);
    showReport(failure, report, this.goTo);
  }

  private remarks(): HTMLElement[] {
    return this.remarkOnInput === undefined ? [] : [make("p", "warning", this.remarkOnInput)];
  }
}
