// The engines that trials run on: any Node, Chromium and Firefox. Each trial has a fresh process or worker to itself.

import { spawnSync } from "node:child_process";
import { findChromium, launchChromium } from "../chromium.js";
import { findFirefox, runInFirefox } from "../firefox.js";
import { launch, scratchFile } from "./tools.js";
import type { Report } from "./trials.js";

export interface Engine {
  readonly title: string;
  /** Runs the trials one after another. */
  run(trials: readonly string[]): Promise<Report[]>;
}

const BRANCH_HINTS = "--experimental-wasm-branch-hinting";
const FIREFOX_PATIENCE_MS = 1_800_000;

function titleOf(name: string, program: string): string {
  const { stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
  const major = /\d+/.exec(stdout ?? "")?.[0];
  if (major === undefined) throw new Error(`${program} does not run`);
  return `${name} ${major}`;
}

export function nodeEngine(node: string): Engine {
  const title = titleOf("Node", node);
  // `dwasm run` turns the hints on where V8 does not follow them by default.
  const flags = launch([node, "--v8-options"]).output.includes(BRANCH_HINTS) ? [BRANCH_HINTS] : [];
  const runOne = (trial: string): Report => {
    const script = `${trial}\nfunction report(result) { console.log(JSON.stringify(result)); }`;
    return JSON.parse(String(launch([node, ...flags, scratchFile("trial.cjs", script)]).output));
  };
  return { title, run: async (trials) => trials.map(runOne) };
}

/** Runs in a page, to which it is sent as text. */
async function inWorkers(trials: readonly string[]): Promise<Report[]> {
  const reports: Report[] = [];
  for (const trial of trials) {
    const script = `${trial}\nfunction report(result) { postMessage(result); }`;
    const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    reports.push(
      await new Promise((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => resolve({ error: message });
      }),
    );
    worker.terminate();
  }
  return reports;
}

/** A browser does more work for a while after it starts, and would slow the first trials. */
const SETTLING_TRIAL = 'setTimeout(() => report({ ms: 0, fingerprint: "" }), 2000);';

async function inChromium(trials: readonly string[]): Promise<Report[]> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    // A worker needs a page with an origin. This one is answered here, and no request is made.
    await page.route("**", (route) => route.fulfill({ contentType: "text/html", body: "" }));
    await page.goto("http://localhost/");
    return await page.evaluate(inWorkers, trials);
  } finally {
    await browser.close();
  }
}

async function inFirefox(trials: readonly string[]): Promise<Report[]> {
  const script = `export default () => (${inWorkers})(${JSON.stringify(trials)});`;
  return (await runInFirefox(script, new Map(), FIREFOX_PATIENCE_MS)).result as Report[];
}

const BROWSERS = {
  Chromium: { find: findChromium, run: inChromium },
  Firefox: { find: findFirefox, run: inFirefox },
};

export type BrowserName = keyof typeof BROWSERS;

/** Gives nothing if the browser is not installed. */
export function browserEngine(name: BrowserName): Engine | undefined {
  const { find, run } = BROWSERS[name];
  const program = find();
  if (program === undefined) return undefined;
  return { title: titleOf(name, program), run: async (trials) => (await run([SETTLING_TRIAL, ...trials])).slice(1) };
}
