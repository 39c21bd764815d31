// The command among other processes: pipes, and the limits of its stack and heap.

import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { finished, sandbox } from "../support/command.js";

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
});
