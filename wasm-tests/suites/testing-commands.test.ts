// `dwasm test` and `dwasm conform` as a user runs them. Shell scripts stand in for other people's interpreters.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { finished, sandbox } from "../support/command.js";

const outcomesOf = ({ stdout }) =>
  Object.fromEntries(JSON.parse(stdout).results.map(({ name, outcome }) => [name, outcome]));

/** A process that has ended, but that nobody has waited for yet, is not running. */
const isRunning = (id) => /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", id]).stdout.toString().trim());

describe("dwasm test", () => {
  test("runs a folder, and goes on after an endless test", async () => {
    const { dwasm, path } = sandbox({
      "t/a.d": "loop end // expect: 1\n",
      "t/b.lu": "main() print(1) end // expect: 1\n",
      "t/c.d": "print 1 // expect: 2\n",
      "t/helper.d": "print 1\n",
    });
    const result = await dwasm("test t --json --junit reports/out.xml --timeout 2");
    expect(outcomesOf(result)).toEqual({
      "t/a.d": "timeout",
      "t/b.lu": "passed",
      "t/c.d": "wrong",
      "t/helper.d": "skipped",
    });
    expect(result.status).toBe(1);
    expect(readFileSync(path("reports/out.xml"), "utf8")).toContain('tests="4" failures="1" errors="1" skipped="1"');
  });

  test("--update keeps each file's encoding, and --coverage lists lines", async () => {
    const source = (expected) => `\ufeffprint "é" // expect: ${expected}\r\nif false then\r\n  print 2\r\nend\r\n`;
    const encodings = { "a.d": "utf8", "b.d": "utf16le" };
    const { dwasm, path, write } = sandbox();
    for (const [name, encoding] of Object.entries(encodings)) write(name, Buffer.from(source("x"), encoding));
    const { stdout, status } = await dwasm("test --update --coverage");
    expect([status, stdout]).toEqual([0, expect.stringContaining("b.d: not reached: 3\n")]);
    for (const [name, encoding] of Object.entries(encodings))
      expect(readFileSync(path(name), encoding)).toBe(source("é"));
  });

  test("through a command, tells its endings apart and leaves nothing running", async () => {
    const { dwasm, path } = sandbox({
      "run.sh": 'eval "$(sed -n "s|^// does: ||p" "$1")"',
      "crash.d": "// does: kill -SEGV $$\n// expect runtime error\n",
      "echo.d": "// does: cat; exit 3\n// input: hi\n// expect: hi\n",
      "flood.d": "// does: yes\n// expect: y\n",
      "hang.d": "// does: sleep 600 & echo $! > hang.id; wait\n// expect: 1\n",
      "litter.d": "// does: sleep 600 & echo $! >> litter.id; echo 1\n// expect: 1\n",
      "options.d": "// options: bigint\n// expect: 1\n",
      "silent.d": "// expect: 1\n",
    });
    expect(outcomesOf(await dwasm("test --json --timeout 3 -- sh run.sh"))).toEqual({
      "crash.d": "crashed",
      "echo.d": "passed",
      "flood.d": "timeout",
      "hang.d": "timeout",
      "litter.d": "passed",
      "options.d": "skipped",
      "silent.d": "refused",
    });
    const ids = ["hang.id", "litter.id"].flatMap((name) => readFileSync(path(name), "utf8").match(/\d+/g));
    await expect.poll(() => ids.filter(isRunning)).toEqual([]);
  });
});

describe("dwasm conform", () => {
  test("shows a failure with its rule, its program and a command that repeats it", async () => {
    const { dwasm } = sandbox({ "run.sh": "echo 709001 700004 709009" });
    const name = "programs/declaration-after-a-statement";
    const { stdout, status } = await dwasm("conform --only variables -- sh run.sh {}");
    expect(stdout).toContain(`${name}: wrong: a should be 3, but it was 4\n  rule:     A declaration may`);
    expect(stdout).toContain("var a := 3\n");
    expect(stdout).toContain("expected: 709001 700003 709009\n  came:     709001 700004 709009\n");
    expect(stdout).toContain(`repeat:   dwasm conform --only ${name} -- sh run.sh {}\n`);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^variables +0 of \d+ +\d+ skipped$/m)]);
  });

  test("a command that fails the first test gets one message, with its output", async () => {
    const { stdout, stderr, status } = await sandbox().dwasm(["conform", "--", "sh", "-c", "echo 'no luck' >&2"]);
    expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(/fails the first test.*no luck/s)]);
  });

  test("--name writes each program to one file, and Ctrl-C removes it and ends the interpreter", async () => {
    const { start, path } = sandbox({ "run.sh": "grep -q mark in.d && echo $$ > run.id && exec sleep 600" });
    const child = start("conform --name in.d --timeout 600 -- sh run.sh");
    const id = () => (existsSync(path("run.id")) ? readFileSync(path("run.id"), "utf8").trim() : "");
    await expect.poll(id, { timeout: 60_000 }).not.toBe("");
    child.kill("SIGINT");
    expect((await finished(child)).status).toBe("SIGINT");
    expect(existsSync(path("in.d"))).toBe(false);
    await expect.poll(() => isRunning(id())).toBe(false);
  });
});

test.each([
  ["test", "found no test"],
  ["test a.d", "it is no test"],
  ["test --coverage -- cat", "--coverage"],
  ["conform -- ./missing", "cannot start './missing'"],
  ["conform --name a.d -- cat", "overwrites nothing"],
])("'%s' is refused, and changes no file", async (line, message) => {
  const { dwasm, path } = sandbox({ "a.d": "print 1\n" });
  expect(await dwasm(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readFileSync(path("a.d"), "utf8")).toBe("print 1\n");
});
