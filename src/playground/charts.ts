// Draws a comparison: the two times as bars, and the heap across collections.

import { bytesText, type HeapRecord, millisecondsText, speedUpText } from "../driver/measure.js";
import type { Comparison } from "./messages.js";
import { make } from "./page.js";

/** Browsers round their clocks to about this. */
const CLOCK_STEP_MS = 0.1;

function svg(tag: string, attributes: Record<string, string>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function heapPlot({ samples, peakBytes, collections }: HeapRecord): HTMLElement {
  if (samples.length === 0)
    return make("p", "note", `The collector never had to run; the heap peaked at ${bytesText(peakBytes)}.`);
  const caption = `The heap across ${collections} collection${collections === 1 ? "" : "s"}: its size in grey, at most ${bytesText(peakBytes)}, and the live data in violet.`;
  const plot = svg("svg", { viewBox: "0 -8 100 112", preserveAspectRatio: "none", role: "img", "aria-label": caption });
  for (const series of ["size", "live"] as const) {
    const heights = [0, ...samples.map((sample) => sample[series] / peakBytes)];
    const points = heights.map((height, index) => `${(100 * index) / samples.length},${100 - 100 * height}`);
    plot.append(svg("polyline", { class: series, points: points.join(" ") }));
  }
  return make("figure", "", make("figcaption", "", caption), plot);
}

export function comparisonView({
  compiledMs,
  interpretedMs,
  outputsAgree,
  moduleBytes,
  heap,
}: Comparison): HTMLElement[] {
  const times = { compiled: Math.max(compiledMs, CLOCK_STEP_MS), interpreted: Math.max(interpretedMs, CLOCK_STEP_MS) };
  const rows = Object.entries(times).flatMap(([engine, ms]) => {
    const bar = make("div", `bar ${engine}`);
    bar.style.width = `${(100 * ms) / Math.max(times.compiled, times.interpreted)}%`;
    return [make("span", "", engine), bar, make("span", "", millisecondsText(ms))];
  });
  const caveat = times.interpreted < 10 ? " A program this short mostly measures start-up." : "";
  return [
    make("h2", "", `Compiled code is ${speedUpText(times.interpreted / times.compiled)}`),
    make("div", "bars", ...rows),
    make(
      "p",
      "note",
      `The outputs ${outputsAgree ? "agree" : "DIFFER"}. The module has ${bytesText(moduleBytes)}.${caveat}`,
    ),
    heapPlot(heap),
  ];
}
