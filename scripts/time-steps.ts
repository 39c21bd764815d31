// Times the playground's Steps tab in Chromium, on runs of over a million steps: from a click to the drawn picture.

import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Page } from "playwright-core";
import { readArguments } from "./arguments.js";
import { launchChromium } from "./chromium.js";

readArguments({
  usage: "node scripts/launch.js scripts/time-steps.ts",
  summary: "Times steps in the built playground, forwards, backwards and by the slider, on long runs.",
});

const PROGRAMS: Readonly<Record<string, string>> = {
  "a loop": "var total := 0\nfor i in 1..500000 loop\n  total := total + i\nend",
  "an array of 500,000": "var a := []\nfor i in 1..500000 loop\n  a[i] := i * i\nend",
  "a list of 500,000 tuples": "var list\nfor i in 1..500000 loop\n  list := {first := i, rest := list}\nend",
  recursion: "var fib := func(n) is\n  if n < 2 => return n\n  return fib(n - 1) + fib(n - 2)\nend\nprint fib(26)",
};
/** Where in the run the steps are timed, as shares of its length. */
const PLACES = [0.99, 0.2, 0.9, 0.5, 0.7];

/** `action` is a button's id, or a share of the slider. Gives milliseconds, up to the frame after the answer. */
function timeOf(page: Page, action: string | number): Promise<number> {
  return page.evaluate(async (what) => {
    const slider = document.querySelector("#step-slider") as HTMLInputElement;
    const start = performance.now();
    if (typeof what === "string") document.getElementById(what)?.click();
    else {
      slider.valueAsNumber = Math.floor(what * Number(slider.max));
      slider.dispatchEvent(new Event("input"));
    }
    while (document.querySelector('#steps-panel[aria-busy="true"]')) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - start;
  }, action);
}

async function rowFor(page: Page, source: string): Promise<string[]> {
  await page.getByLabel("Source code").press("Control+a");
  await page.keyboard.insertText(source);
  for (const id of ["step", "step-continue"]) await timeOf(page, id);
  const times: [number[], number[], number[]] = [[], [], []];
  for (const place of PLACES) {
    times[2].push(await timeOf(page, place));
    for (const _ of [1, 2, 3]) times[1].push(await timeOf(page, "step-back"));
    for (const _ of [1, 2, 3]) times[0].push(await timeOf(page, "step-into"));
  }
  const steps = Number(await page.getAttribute("#step-slider", "max")).toLocaleString("en");
  const middle = (list: number[]): number => list.toSorted((a, b) => a - b)[list.length >> 1] ?? 0;
  return [steps, ...times.map((list) => `${middle(list).toFixed(0)}, ${Math.max(...list).toFixed(0)}`)];
}

const server = spawn(process.execPath, ["dist/cli/main.cjs", "playground", "--port", "0"]);
process.on("exit", () => server.kill());
const [greeting] = await once(server.stdout, "data");
const browser = await launchChromium();
const page = await browser.newPage();
await page.goto(/http:\S+/.exec(String(greeting))?.[0] ?? "");
await page.locator("#loading.ready").waitFor();
console.log(
  "The median and the worst, in ms.\n\n| Program | Steps | Step | Back | Slider |\n| --- | --- | --- | --- | --- |",
);
for (const [name, source] of Object.entries(PROGRAMS))
  console.log(`| ${[name, ...(await rowFor(page, source))].join(" | ")} |`);
await browser.close();
server.kill();
