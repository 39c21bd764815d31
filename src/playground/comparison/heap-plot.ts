// Plots the heap's size and its live data, collection by collection, and its size when the program ends.

import { bytesText, type HeapRecord } from "../../driver/measure.js";
import { make } from "../page/elements.js";

/** The drawing's own units. The margins hold the axes' labels. */
const WIDTH = 440;
const HEIGHT = 200;
const [LEFT, RIGHT, TOP, BOTTOM] = [52, WIDTH - 16, 10, HEIGHT - 40];
const MOST_INTERVALS = 5;
const MEGABYTE = 2 ** 20;

function svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Round numbers from 0 to `highest` or just past it. Their step is 1, 2 or 5 times a power of ten. */
function ticksUpTo(highest: number, leastStep: number): number[] {
  const rough = Math.max(highest / MOST_INTERVALS, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  return Array.from({ length: Math.ceil(highest / step) + 1 }, (_, index) => Number((index * step).toPrecision(6)));
}

export function heapPlot({ samples, peakBytes, collections }: HeapRecord): HTMLElement {
  const last = samples.at(-1);
  if (last === undefined) {
    const advice = 'The programs under "Examples for the heap plot" give it work.';
    const size = peakBytes === 0 ? "the program needed no heap" : `the heap peaked at ${bytesText(peakBytes)}`;
    return make("p", "note", `The collector never had to run; ${size}. ${advice}`);
  }
  // The end of the program stands a little way past the last collection.
  const end = collections + Math.max(1, collections / 8);
  const xTicks = ticksUpTo(collections, 1).filter((tick) => tick <= collections);
  const yTicks = ticksUpTo(peakBytes / MEGABYTE, 0.01);
  const x = (collection: number): number => LEFT + ((RIGHT - LEFT) * collection) / end;
  const y = (megabytes: number): number => BOTTOM - ((BOTTOM - TOP) * megabytes) / (yTicks.at(-1) ?? 1);

  const curve = (series: "size" | "live", final: { collection: number; bytes: number }): SVGElement[] => {
    const points = [
      { collection: 0, bytes: 0 },
      ...samples.map((sample) => ({ ...sample, bytes: sample[series] })),
      final,
    ];
    const coordinates = points.map(({ collection, bytes }) => `${x(collection)},${y(bytes / MEGABYTE)}`);
    return [
      svg("polyline", { class: series, points: coordinates.join(" ") }),
      svg("circle", { class: series, cx: x(final.collection), cy: y(final.bytes / MEGABYTE), r: 3 }),
    ];
  };
  const summary = `The heap grew to ${bytesText(peakBytes)}, across ${collections} collection${collections === 1 ? "" : "s"}`;
  const plot = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": summary },
    ...yTicks.map((tick) => svg("line", { x1: LEFT, x2: RIGHT, y1: y(tick), y2: y(tick) })),
    ...yTicks.map((tick) => svg("text", { x: LEFT - 6, y: y(tick) + 4, class: "y-tick" }, String(tick))),
    ...xTicks.map((tick) => svg("text", { x: x(tick), y: BOTTOM + 16 }, String(tick))),
    svg("text", { x: RIGHT, y: BOTTOM + 16 }, "end"),
    svg("text", { x: (LEFT + RIGHT) / 2, y: HEIGHT - 5 }, "collections"),
    svg("text", { transform: `translate(12 ${(TOP + BOTTOM) / 2}) rotate(-90)` }, "memory (MB)"),
    ...curve("size", { collection: end, bytes: peakBytes }),
    ...curve("live", { collection: collections, bytes: last.live }),
  );
  const legend = [make("span", "key size", "heap size"), make("span", "key live", "live data")];
  const growth = peakBytes > last.size ? ` The heap grew by ${bytesText(peakBytes - last.size)} after that.` : "";
  const caveat = `Only a collection measures the live data, and the last found ${bytesText(last.live)}.${growth}`;
  return make("figure", "", make("figcaption", "", `${summary}: `, ...legend), plot, make("p", "note", caveat));
}
