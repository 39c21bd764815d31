// The command among other processes: pipes, terminals, signals, and the limits of its stack and heap.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { COMMAND, finished, sandbox, watch } from "../support/command.js";

/** util-linux's `script` gives a command a terminal. */
const HAS_SCRIPT = spawnSync("script", ["--version"]).status === 0;

function onTerminal(box, words) {
  box.write("start.sh", `exec "$1" "$2" ${words}`);
  const child = box.launch("env", [
    `NODE=${process.execPath}`,
    `DWASM=${COMMAND}`,
    "SHELL=/bin/sh",
    "script",
    "-qefc",
    'sh start.sh "$NODE" "$DWASM"',
    "/dev/null",
  ]);
  return { child, shown: watch(child.stdout), type: (text) => child.stdin.write(text) };
}

describe.each(["run", "run --interpret"])("%s", (command) => {
  const run = (source, flags = "", input = "") => sandbox({ "a.d": source }).dwasm(`${command} a.d ${flags}`, input);
  const start = (source) => sandbox({ "a.d": source }).start(`${command} a.d`);

  test("recursion 100,000 deep, and an array nested 200,000 deep", async () => {
    const { stdout } = await run(`
      var down := func(n) is if n = 0 => return 0 var held := [n] return down(n - 1) + held[1] end
      print down(100000)
      var a := [] for 2..200000 loop a := [a] end print a`);
    expect(stdout).toBe(`5000050000\n${"[".repeat(200_000)}${"]".repeat(200_000)}\n`);
  });

  test.each(["1 + f(n + 1)", "[{n}] + f(n + 1)"])("runaway recursion is a short error: %s", async (body) => {
    const { stderr, status } = await run(`var f := func(n) => ${body}\nf(0)`);
    expect(stderr).toMatch(/^a.d:1:\d+: runtime error: stack overflow in 'f'\n(.*\n){3}$/);
    expect(status).toBe(1);
  });

  test.each([
    ["a full heap", "var head loop head := {head, 1} end", "--max-heap 32"],
    ["a doubling string", 'var s := "ab" loop s := s + s end', "--max-heap 600"],
    ["a doubling array", "var a := [1] loop a := a + a end", "--max-heap 64"],
  ])("%s is a clear error", async (_, source, flags) => {
    const { stdout, stderr, status } = await run(`print "kept"\n${source}`, flags);
    expect({ stdout, status }).toEqual({ stdout: "kept\n", status: 1 });
    expect(stderr).toMatch(/^a.d:2:\d+: runtime error: out of memory\n/);
  });

  test("input may have a byte-order mark and CRLF", async () => {
    const { stdout } = await run("print readInt, len(readString), readString", "", "\ufeff12\r\nдва\r\n");
    expect(stdout).toBe("12 3 none\n");
  });

  test("a slow reader gets every byte, also when the program then fails", async () => {
    const child = start('for i in 1..100000 loop print "строка", i end print 1 / 0');
    await once(child.stdout, "readable");
    await pause(200);
    const result = finished(child);
    child.stdout.resume();
    const { stdout, status } = await result;
    expect(stdout).toBe(Array.from({ length: 100_000 }, (_, index) => `строка ${index + 1}\n`).join(""));
    expect(status).toBe(1);
  });

  test("an endless printer ends quietly when its reader goes", async () => {
    const child = start("loop print 1 end");
    const result = finished(child);
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await result).toMatchObject({ stderr: "", status: 0 });
  });

  test.skipIf(!HAS_SCRIPT)(
    "a terminal shows a prompt before a read and a line before a long loop, which Ctrl-C stops",
    async () => {
      const box = sandbox({ "a.d": 'print "name?" print "hello,", readString loop end' });
      const { child, shown, type } = onTerminal(box, `${command} a.d`);
      await shown("name?");
      type("D\n");
      await shown("hello, D");
      type("\x03");
      expect((await once(child, "close"))[0]).toBe(130);
    },
  );
});

test.skipIf(!HAS_SCRIPT)("on a terminal, the REPL keeps its variables after Ctrl-C, and its history", async () => {
  const box = sandbox();
  const { child, shown, type } = onTerminal(box, "repl");
  await shown("> ");
  type("var x := 6\r");
  await shown("\n");
  await shown("> ");
  type("print x * 100 loop end\r");
  await shown("600");
  type("\x03");
  await shown("interrupted");
  await shown("> ");
  type("x * 7\r");
  await shown("42");
  await shown("> ");
  type("\x04");
  expect((await once(child, "close"))[0]).toBe(0);
  expect(readFileSync(box.path("state/dwasm/history"), "utf8")).toContain("x * 7");
});

test.skipIf(!HAS_SCRIPT)("errors are coloured on a terminal", async () => {
  const { shown } = onTerminal(sandbox({ "a.d": "print y" }), "check a.d");
  expect(await shown("not declared")).toContain("\x1b[");
});
