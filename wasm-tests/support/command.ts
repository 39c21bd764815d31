// Runs the built command as a user would, in a folder of its own.

import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "../../scripts/support/programs.js";

export const COMMAND = join(ROOT, "dist/cli/main.cjs");

/** util-linux's `script` gives a command a pseudo-terminal. */
export const HAS_TERMINAL = spawnSync("script", ["--version"]).status === 0;
const DEFINE_DWASM = 'dwasm() { "$NODE" "$DWASM" "$@"; }';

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
    NODE: process.execPath,
    DWASM: COMMAND,
    SHELL: "/bin/sh",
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
  const shell = (script) => finished(launch("sh", ["-c", `${DEFINE_DWASM}; ${script}`]));
  const terminal = (script) => {
    const child = launch("script", ["-qefc", `${DEFINE_DWASM}; ${script}`, "/dev/null"]);
    const status = new Promise((resolve) => child.on("close", resolve));
    return { status, shown: watch(child.stdout), type: (text) => child.stdin.write(text) };
  };
  return { path, write, launch, start, dwasm, shell, terminal };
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
    const deadline = Date.now() + 30_000;
    while (!said.includes(text, searched)) {
      if (Date.now() > deadline) throw new Error(`waited for ${text}, but saw ${JSON.stringify(said.slice(-1000))}`);
      await new Promise((resolve) => {
        wake = resolve;
        setTimeout(resolve, 1000).unref();
      });
    }
    searched = said.indexOf(text, searched) + text.length;
    return said;
  };
}
