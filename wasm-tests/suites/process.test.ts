// The command among other processes: pipes, and the limits of its stack and heap.

import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { COMMAND, finished, sandbox, watch } from "../support/command.js";

const BURST_THEN_WORK = 'for i in 1..5000 loop print "row", i end write("searching") loop end';
const BURST = `${Array.from({ length: 5000 }, (_, index) => `row ${index + 1}\n`).join("")}searching`;

async function expectOutputDuringWork(child, signal) {
  const result = finished(child);
  await watch(child.stdout)("searching");
  child.kill(signal);
  expect(await result).toEqual({ stdout: BURST, stderr: "", status: signal });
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

  test("what was printed comes out while the program works, and a signal still ends it", async () => {
    await expectOutputDuringWork(start(BURST_THEN_WORK), "SIGINT");
  });

  test("an endless printer ends quietly when its reader goes", async () => {
    const child = start("loop print 1 end");
    const result = finished(child);
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await result).toMatchObject({ stderr: "", status: 0 });
  });
});

test("a module from --emit js, and one for WASI, hold back no output either", async () => {
  const { dwasm, launch, start } = sandbox({ "a.d": BURST_THEN_WORK });
  await Promise.all([dwasm("build a.d --emit js -o a.mjs"), dwasm("build a.d --target wasi")]);
  await expectOutputDuringWork(launch(process.execPath, ["a.mjs"]), "SIGTERM");
  await expectOutputDuringWork(start("run a.wasm"), "SIGHUP");
});

describe("the output that is waiting", () => {
  // Without the main thread's timer, text leaves the buffer only for the reason that a test gives.
  const startWithoutTimer = (source) =>
    sandbox({ "a.d": source, "still.cjs": "globalThis.setInterval = () => ({ unref() {} })" }).launch(
      process.execPath,
      ["-r", "./still.cjs", COMMAND, "run", "--interpret", "a.d"],
    );

  test("is written before a read, and before a signal ends the process", async () => {
    const child = startWithoutTimer('write("go?") write(readString) loop end');
    const result = finished(child);
    await watch(child.stdout)("go?");
    child.stdin.write("yes\n");
    await pause(1000);
    child.kill("SIGTERM");
    expect(await result).toMatchObject({ stdout: "go?yes", status: "SIGTERM" });
  });

  test("does not keep a signal from ending the process when nobody reads", async () => {
    const child = startWithoutTimer("loop print 1 end");
    await once(child.stdout, "readable");
    await pause(200);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  });
});

test("a slow printer also ends when its reader goes", async () => {
  const child = sandbox({ "a.d": "loop print 1 for 1..3000000 loop end end" }).start("run --interpret a.d");
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
});
