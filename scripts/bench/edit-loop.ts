// How long it is from saving a small program to seeing its output: by a new `run`, and under `run --watch`.

import { spawn } from "node:child_process";
import { on } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { COMMAND, DWASM, launch, median, scratchFile, table, timesText } from "./tools.js";

const PROGRAM = "examples/queens.d";
const ROUNDS = 5;
/** A quick person's time between seeing one run and saving the next version. */
const THINKING_MS = 1000;

function save(version: number): string {
  return scratchFile("edited.d", `${readFileSync(PROGRAM, "utf8")}\nprint "version", ${version}\n`);
}

/** The second run of a session, which is the slowest after the first. */
async function watchedMs(): Promise<number> {
  const child = spawn(process.execPath, [COMMAND, "run", "--watch", save(1)], { stdio: ["ignore", "pipe", "ignore"] });
  try {
    let savedAt = 0;
    for await (const [text] of on(child.stdout, "data", { signal: AbortSignal.timeout(60_000) })) {
      if (String(text).includes("version 2")) break;
      if (!String(text).includes("version 1")) continue;
      await pause(THINKING_MS);
      savedAt = performance.now();
      save(2);
    }
    return performance.now() - savedAt;
  } finally {
    child.kill();
  }
}

export async function editLoopTable(): Promise<string> {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push({
      node: launch([process.execPath, "-e", "0"]).ms,
      cold: launch([...DWASM, "run", "--no-cache", save(1)]).ms,
      watched: await watchedMs(),
    });
  }
  const [node, cold, watched] = [
    median(rounds.map(({ node }) => node)),
    median(rounds.map(({ cold }) => cold)),
    median(rounds.map(({ watched }) => watched)),
  ];
  return table(
    ["From a save to the output", "Time", "Ratio"],
    [
      ["A cold `run`", `${cold.toFixed(0)} ms`, `${timesText(cold / node)} \`node -e 0\``],
      ["The second run under `--watch`", `${watched.toFixed(0)} ms`, `${timesText(watched / cold)} a cold one`],
    ],
  );
}
