// Shows a comparison: the verdict, and each engine's time as a bar with its spread.

import { bytesText, millisecondsText, speedUpText } from "../../driver/measure.js";
import { make } from "../page/elements.js";
import type { Comparison, Engine } from "../workers/messages.js";
import { heapPlot } from "./heap-plot.js";
import { type EngineTimes, isMostlyStartUp, verdictOn } from "./sampling.js";

function barRow(engine: Engine, times: EngineTimes, longestMs: number): HTMLElement[] {
  const { medianMs, minMs, maxMs, runs, samples } = times;
  const percent = (ms: number): string => `${(100 * ms) / longestMs}%`;
  const bar = make("div", `bar ${engine}`);
  bar.style.width = percent(medianMs);
  const whisker = make("div", "whisker");
  Object.assign(whisker.style, { left: percent(minMs), width: percent(maxMs - minMs) });
  const spread =
    samples === 1
      ? "one run, which was too long to repeat"
      : `${millisecondsText(minMs)} to ${millisecondsText(maxMs)} over ${runs} warm runs`;
  return [
    make("span", "", engine),
    make("div", "track", bar, whisker),
    make("strong", "", millisecondsText(medianMs)),
    make("span", "spread note", spread),
  ];
}

/** A headline, and a sentence on how far to trust it. */
function verdictText({ compiled, interpreted }: Comparison, optimize: boolean): [string, string] {
  if (compiled === undefined) {
    return [
      "Only the interpreter goes this deep",
      "Compiled code runs on the browser's stack, which is too small for this recursion. It has far more room under dwasm bench.",
    ];
  }
  const verdict = verdictOn(compiled, interpreted);
  switch (verdict.kind) {
    case "too short":
      return [
        "This program is too short to compare",
        "These times are mostly start-up. Give it more to do, such as a loop of a million turns.",
      ];
    case "too close":
      return [
        "The engines are too close to call",
        "Their usual times overlap. If the spread is wide, the machine may be busy.",
      ];
    case "ratio": {
      const { median, least, most } = verdict;
      const range = least === most ? "" : `The usual samples give from ${speedUpText(least)} to ${speedUpText(most)}. `;
      const caveat = isMostlyStartUp(compiled)
        ? "Start-up is a large part of the compiled time, so a longer program would tell more."
        : "";
      return [`Compiled code${optimize ? "" : " at -O0"} is ${speedUpText(median)}`, range + caveat];
    }
  }
}

/** `previous` is the last comparison of the same program, perhaps before an edit. */
export function comparisonView(comparison: Comparison, optimize: boolean, previous?: Comparison): HTMLElement[] {
  const { compiled, interpreted, outputsAgree, moduleBytes, heap } = comparison;
  const [headline, remark] = verdictText(comparison, optimize);
  const longestMs = Math.max(compiled?.maxMs ?? 0, interpreted.maxMs, Number.MIN_VALUE);
  const rows = [
    ...(compiled ? barRow("compiled", compiled, longestMs) : []),
    ...barRow("interpreted", interpreted, longestMs),
  ];
  const agreement = compiled ? `The outputs ${outputsAgree ? "agree" : "DIFFER"}. ` : "";
  const before = previous?.compiled
    ? ` Last time, compiled code took ${millisecondsText(previous.compiled.medianMs)}.`
    : "";
  return [
    make("h2", "", headline),
    make("p", "note", remark),
    make("div", "bars", ...rows),
    make("p", "note", `${agreement}The module has ${bytesText(moduleBytes)}.${before}`),
    ...(heap ? [heapPlot(heap)] : []),
  ];
}
