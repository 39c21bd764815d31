// Runs the built command as a user would, in a folder of its own.

import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "./programs.js";

export const COMMAND = join(ROOT, "dist/cli/main.cjs");

/** A new folder with these files, which is removed after the test. Caches and histories go into it too. */
export function sandbox(files = {}) {
  const directory = mkdtempSync(join(tmpdir(), "dwasm-"));
  const children = [];
  onTestFinished(() => {
    for (const child of children) child.kill("SIGKILL");
    rmSync(directory, { recursive: true, force: true });
  });
  const path = (name) => join(directory, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const env = {
    ...process.env,
    NO_COLOR: "",
    TERM: "xterm",
    XDG_CACHE_HOME: path("cache"),
    XDG_STATE_HOME: path("state"),
  };
  const launch = (program, words) => {
    const child = spawn(program, words, { cwd: directory, env });
    children.push(child);
    child.stdin.on("error", () => {});
    return child;
  };
  const wordsOf = (line) => (Array.isArray(line) ? line : line.split(" ").filter(Boolean));
  const start = (line) => launch(process.execPath, [COMMAND, ...wordsOf(line)]);
  const dwasm = (line, input = "") => {
    const child = start(line);
    child.stdin.end(input);
    return finished(child);
  };
  return { path, write, launch, start, dwasm };
}

export function finished(child) {
  const result = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      result[stream] += text;
    });
  }
  return new Promise((resolve) =>
    child.on("close", (status, signal) => resolve({ ...result, status: status ?? signal })),
  );
}

/** Gives a function that waits until the stream has said something new, and gives all that it has said. */
export function watch(stream) {
  let said = "";
  let searched = 0;
  let wake = () => {};
  stream.setEncoding("utf8").on("data", (text) => {
    said += text;
    wake();
  });
  return async (text) => {
    while (!said.includes(text, searched)) await new Promise((resolve) => (wake = resolve));
    searched = said.indexOf(text, searched) + text.length;
    return said;
  };
}
