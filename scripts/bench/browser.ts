// The same programs in Chromium: the built ES module against its JavaScript twin, each in a fresh worker.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { asEsModule } from "../../src/driver/standalone.js";
import { findChromium, launchChromium } from "../chromium.js";
import { built, geometricMean, median, table } from "./tools.js";

/** A worker's script. The length of the output stands in for the output. */
function timedScript(setUp: string, work: string): string {
  return `let length = 0;
    const write = (text) => { length += text.length; };
    console.log = (...values) => write(values.join(" ") + "\\n");
    ${setUp}
    const started = performance.now();
    { ${work} }
    postMessage({ ms: performance.now() - started, length });`;
}

function inWorker(script: string): Promise<{ ms: number; length: number }> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { type: "module" });
    worker.onerror = (event) => reject(new Error(event.message));
    worker.onmessage = ({ data }) => {
      worker.terminate();
      resolve(data);
    };
  });
}

export async function browserTable(stems: readonly string[], runs: number): Promise<string> {
  if (findChromium() === undefined) return "Chromium is not installed, so it is skipped.";
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    // A module worker needs a page with an origin. This one is answered here, and no request is made.
    await page.route("**", (route) => route.fulfill({ contentType: "text/html", body: "" }));
    await page.goto("http://localhost/");
    const ratios: number[] = [];
    for (const stem of stems) {
      const compiled = timedScript(asEsModule(readFileSync(await built(`${stem}.d`))), "await run({ write });");
      // What the twins use of Node: one imports `writeSync`, and the applications look for a size among the arguments.
      const twin = timedScript(
        "const writeSync = (_, text) => write(text), process = { argv: [] };",
        readFileSync(`${stem}.js`, "utf8").replace(/^import .*/m, ""),
      );
      const rounds: number[] = [];
      for (let run = 0; run < runs; run++) {
        const [ours, theirs] = [await page.evaluate(inWorker, compiled), await page.evaluate(inWorker, twin)];
        if (ours.length !== theirs.length) throw new Error(`the outputs of ${stem} differ in Chromium`);
        rounds.push(ours.ms / theirs.ms);
      }
      ratios.push(median(rounds));
    }
    const rows = stems.map((stem, index) => [basename(stem), ratios[index]?.toFixed(2) ?? ""]);
    return table(
      ["Program", `dwasm ÷ JavaScript, in Chromium ${browser.version().split(".")[0]}`],
      [...rows, ["**geometric mean**", `**${geometricMean(ratios).toFixed(2)}**`]],
    );
  } finally {
    await browser.close();
  }
}
