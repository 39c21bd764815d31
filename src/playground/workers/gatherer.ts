// The worker between a running program and the page. It joins the program's writes into a few messages a second.
//
//   runner ── every write, at once ──▶ gatherer ── what has come, every 30 ms ──▶ page
//
// The runner cannot do that itself, as a program leaves it no turn for a timer (see runtime/host/pacing.ts). And if the
// page took each write, then on a busy machine it could fall behind, and its clicks and timers would wait in that queue.

import type { RunnerMessage, Task } from "./messages.js";
import { endOfOutput, MOST_OUTPUT_CHARACTERS } from "./output-limit.js";

const GATHER_MS = 30;

let gathered = "";
let timer: ReturnType<typeof setTimeout> | undefined;

function flush(): void {
  clearTimeout(timer);
  timer = undefined;
  if (gathered !== "") postMessage(gathered);
  gathered = "";
}

function gather({ data }: MessageEvent<RunnerMessage>): void {
  if (typeof data === "string") {
    gathered += data;
    if (gathered.length > 2 * MOST_OUTPUT_CHARACTERS) gathered = endOfOutput(gathered);
    timer ??= setTimeout(flush, GATHER_MS);
  } else {
    flush();
    postMessage(data);
  }
}

addEventListener("message", ({ data: task, ports: [runner] }: MessageEvent<Task>) => {
  if (runner === undefined) return;
  runner.onmessage = gather;
  // The task goes through the port because Firefox holds a port's messages back until it has finished connecting it,
  // which it could not do once the program was running.
  runner.postMessage(task);
});
