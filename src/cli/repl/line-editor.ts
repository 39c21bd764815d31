// The main thread's half of the REPL: it edits lines, and notices Ctrl-C while the worker is running a program.
//
// Keys do not go straight to readline. They wait in a queue until the worker asks for a line, so that what is pasted
// appears after its own prompt, and so that Ctrl-C, Ctrl-D and Ctrl-Z mean the same whether or not a program is running.

import { type CompleterResult, createInterface, type Interface } from "node:readline";
import { PassThrough } from "node:stream";
import { isInteractive } from "../system/terminal.js";
import { BUSY, INTERRUPTED, type Typed } from "../threads/relay.js";
import type { Thread } from "../threads/thread.js";
import { loadHistory, saveHistory } from "./history.js";

const HISTORY_LINES = 1000;
const CTRL_C = "\x03";
const CTRL_D = "\x04";
const CTRL_Z = "\x1a";

/** One key that the editor itself handles, or keys up to the end of a line. */
const NEXT_KEYS = new RegExp(`^(?:[${CTRL_C}${CTRL_D}]|[^${CTRL_C}${CTRL_D}\\r\\n]*(?:\\r\\n?|\\n)?)`);
/** readline completes at a Tab only if it is the last key that it is given. In the middle of pasted text it is a blank. */
const UP_TO_COMPLETION = /^.*?\t(?=\t*[\r\n]*$)/;

type Completed = (error: null, result: CompleterResult) => void;

/** A readline that gets its keys only from `press`. */
class Field {
  readonly line: Interface;
  private readonly keys = new PassThrough();

  constructor(options: {
    history?: string[];
    historySize: number;
    completer?: (line: string, done: Completed) => void;
  }) {
    this.line = createInterface({ ...options, input: this.keys, output: process.stderr, terminal: true });
  }

  press(keys: string): void {
    this.keys.emit("data", keys);
  }
}

class LineEditor {
  private readonly code: Field;
  private readonly input = new Field({ historySize: 0 });
  /** The field that the worker is waiting on. */
  private active: Field | undefined;
  private queue = "";
  private isClosed = false;
  private completed: Completed | undefined;

  constructor(private readonly thread: Thread) {
    const completer = (toComplete: string, done: Completed): void => {
      this.completed = done;
      this.answer({ toComplete });
    };
    this.code = new Field({ history: loadHistory(), historySize: HISTORY_LINES, completer });
    this.code.line.on("history", saveHistory);
    for (const field of [this.code, this.input]) field.line.on("line", (line) => this.answer({ line }));

    thread.on("prompt", ({ prompt, isCode }) => {
      // Ctrl-C may have come just before the program began to read.
      if (!isCode && Atomics.load(thread.signals, INTERRUPTED)) return this.answer("cancelled");
      this.active = isCode ? this.code : this.input;
      // The program has written its prompt already. It is drawn again over itself.
      this.active.line.setPrompt(prompt);
      this.active.line.prompt();
      this.feed();
    });
    thread.on("complete", ({ words, stem }) => {
      this.completed?.(null, [words, stem]);
      this.active = this.code;
      this.feed();
    });
    process.stdin.setRawMode(true).setEncoding("utf8");
    process.stdin.on("data", (keys: string) => this.receive(keys));
    for (const event of ["end", "error"]) process.stdin.on(event, () => this.close());
    process.on("SIGINT", () => this.receive(CTRL_C));
    process.on("SIGCONT", () => this.resume());
  }

  private answer(typed: Typed): void {
    this.active = undefined;
    Atomics.store(this.thread.signals, INTERRUPTED, 0);
    this.thread.answer(typed);
  }

  private receive(keys: string): void {
    this.queue += keys.replaceAll(CTRL_Z, "");
    this.feed();
    if (keys.includes(CTRL_Z) && process.platform !== "win32") this.suspend();
  }

  private feed(): void {
    while (this.active && (this.queue !== "" || this.isClosed)) {
      const next = NEXT_KEYS.exec(this.queue)?.[0] ?? "";
      const keys = UP_TO_COMPLETION.exec(next)?.[0] ?? next;
      this.queue = this.queue.slice(keys.length);
      if (keys === CTRL_C) this.abandon(this.active, "^C\n", "cancelled");
      else if (keys === "" || (keys === CTRL_D && this.active.line.line === ""))
        this.abandon(this.active, "\n", "ended");
      else this.active.press(keys);
    }
    const interrupt = this.queue.lastIndexOf(CTRL_C);
    if (interrupt < 0) return;
    // As at any terminal, Ctrl-C drops what was typed ahead. A Ctrl-D among it still means to leave.
    this.queue = (this.queue.slice(0, interrupt).includes(CTRL_D) ? CTRL_D : "") + this.queue.slice(interrupt + 1);
    Atomics.store(this.thread.signals, INTERRUPTED, 1);
  }

  private abandon({ line }: Field, mark: string, typed: Typed): void {
    if (line.line !== "") for (const name of ["e", "u"]) line.write("", { ctrl: true, name });
    process.stderr.write(mark);
    this.answer(typed);
  }

  /** The terminal has gone. */
  private close(): void {
    this.isClosed = true;
    Atomics.store(this.thread.signals, INTERRUPTED, 1);
    this.feed();
  }

  /** Stops the whole job, as the terminal would have: `npm start` has processes between us and the shell. */
  private suspend(): void {
    process.stdin.setRawMode(false);
    process.kill(0, "SIGTSTP");
    // Where no shell can resume us, the signal is ignored, and no SIGCONT follows.
    process.stdin.setRawMode(true);
  }

  /** The shell has reset the terminal, but Node believes it to be raw still. */
  private resume(): void {
    process.stdin.setRawMode(false).setRawMode(true);
    this.active?.line.prompt(true);
  }
}

export function startLineEditor(thread: Thread): void {
  if (isInteractive()) {
    new LineEditor(thread);
    return;
  }
  const { signals } = thread;
  process.on("SIGINT", () =>
    Atomics.load(signals, BUSY) ? Atomics.store(signals, INTERRUPTED, 1) : process.kill(process.pid, "SIGTERM"),
  );
}
