// A terminal for one run of a program. No shell stands between, so a file's name needs no quoting, and VS Code's
// own executable works as Node on every system. The price is that line editing is done here.

import { type ChildProcessWithoutNullStreams, type SpawnOptionsWithoutStdio, spawn } from "node:child_process";
import * as vscode from "vscode";

const INTERRUPT = "\x03";
const END_OF_INPUT = "\x04";
const BACKSPACE = "\x7f";

export class ProgramTerminal implements vscode.Pseudoterminal {
  private readonly output = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.output.event;
  /** Unset once it has ended. */
  private child: ChildProcessWithoutNullStreams | undefined;
  /** The characters typed since the last Enter. */
  private readonly line: string[] = [];

  constructor(
    private readonly words: readonly string[],
    private readonly options: SpawnOptionsWithoutStdio,
  ) {}

  open(): void {
    const child = spawn(process.execPath, this.words, this.options);
    this.child = child;
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => this.show(text));
    // A program may end without reading all that is typed.
    child.stdin.on("error", () => {});
    child.on("error", ({ message }) => this.show(`${message}\n`));
    child.on("close", (status) => {
      this.child = undefined;
      this.show(`\n[${status === null ? "stopped" : status === 0 ? "finished" : `failed with status ${status}`}]\n`);
    });
  }

  close(): void {
    this.child?.kill();
  }

  handleInput(keys: string): void {
    // Arrows and function keys arrive as escape sequences.
    if (keys.startsWith("\x1b")) return;
    for (const key of keys) if (this.child) this.press(key, this.child);
  }

  private press(key: string, child: ChildProcessWithoutNullStreams): void {
    if (key === INTERRUPT) {
      child.kill();
    } else if (key === END_OF_INPUT) {
      child.stdin.end(this.line.splice(0).join(""));
    } else if (key === "\r") {
      this.show("\n");
      child.stdin.write(`${this.line.splice(0).join("")}\n`);
    } else if (key === BACKSPACE) {
      if (this.line.pop() !== undefined) this.show("\b \b");
    } else if (key >= " " || key === "\t") {
      this.line.push(key);
      this.show(key);
    }
  }

  private show(text: string): void {
    this.output.fire(text.replaceAll("\n", "\r\n"));
  }
}
