// The main thread's half of the REPL: it edits lines, keeps their history, and notices Ctrl-C while the
// worker is busy running a program.

import { createInterface } from "node:readline";
import { MessageChannel } from "node:worker_threads";
import { userDirectory, writeAtomically } from "./files.js";
import { BUSY, type EditorLink, INTERRUPTED, LINE_READY, type Reply } from "./jobs.js";
import { fs, path } from "./node.js";
import { isTerminal, STDERR, STDIN } from "./terminal.js";

const HISTORY_LINES = 1000;

const historyFile = (): string => path.join(userDirectory("state"), "history");

/** Newest first, as readline wants it. */
function loadHistory(): string[] {
  try {
    return fs.readFileSync(historyFile(), "utf8").split("\n").filter(Boolean).reverse();
  } catch {
    return [];
  }
}

function saveHistory(lines: readonly string[]): void {
  try {
    fs.mkdirSync(path.dirname(historyFile()), { recursive: true, mode: 0o700 });
    writeAtomically(historyFile(), `${[...lines].reverse().join("\n")}\n`);
  } catch {
    // The REPL goes on without it.
  }
}

export function startLineEditor(): EditorLink {
  const { port1: port, port2: workerPort } = new MessageChannel();
  const signals = new Int32Array(new SharedArrayBuffer(12));
  const link = { port: workerPort, signals, isTerminal: isTerminal(STDIN) && isTerminal(STDERR) };
  if (!link.isTerminal) {
    process.on("SIGINT", () =>
      Atomics.load(signals, BUSY) ? Atomics.store(signals, INTERRUPTED, 1) : process.kill(process.pid, "SIGTERM"),
    );
    return link;
  }

  const editor = createInterface({
    input: process.stdin,
    output: process.stderr,
    history: loadHistory(),
    historySize: HISTORY_LINES,
  });
  /** Lines typed or pasted before they were asked for. */
  const ahead: Reply[] = [];
  let isAsked = false;
  const answer = (reply: Reply): void => {
    if (!isAsked) {
      ahead.push(reply);
      return;
    }
    isAsked = false;
    port.postMessage(reply);
    Atomics.store(signals, LINE_READY, 1);
    Atomics.notify(signals, LINE_READY);
  };
  const interrupt = (): void => {
    ahead.length = 0;
    if (!isAsked) {
      Atomics.store(signals, INTERRUPTED, 1);
      return;
    }
    editor.write("", { ctrl: true, name: "e" });
    editor.write("", { ctrl: true, name: "u" });
    process.stderr.write("^C\n");
    answer("cancelled");
  };
  port.on("message", (prompt: string) => {
    isAsked = true;
    const reply = ahead[0] === "closed" ? "closed" : ahead.shift();
    if (reply !== undefined) return answer(reply);
    editor.setPrompt(prompt);
    editor.prompt(true);
  });
  editor
    .on("line", (line) => answer({ line }))
    .on("history", saveHistory)
    .on("SIGINT", interrupt);
  editor.on("close", () => {
    process.stderr.write("\n");
    answer("closed");
    ahead.push("closed");
  });
  process.on("SIGINT", interrupt);
  return link;
}
