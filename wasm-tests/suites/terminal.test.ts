// The command on a pseudo-terminal.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { HAS_TERMINAL, sandbox } from "../support/command.js";

const [CTRL_C, CTRL_D, CTRL_Z] = ["\x03", "\x04", "\x1a"];

/** Types each text, and waits for those that are listed after it. Gives all that was shown. */
async function converse({ type, shown }, ...steps) {
  let all = "";
  for (const [typed, ...awaited] of steps) {
    type(typed);
    for (const text of awaited) all = await shown(text);
  }
  return all;
}

describe.skipIf(!HAS_TERMINAL)("run", () => {
  test.each(["", "--interpret"])("a prompt shows before a read, and Ctrl-C stops a loop: %s", async (flag) => {
    const box = sandbox({ "a.d": 'var unused print "name?" print "hello,", readString loop end' });
    const terminal = box.terminal(`dwasm run a.d ${flag}`);
    await converse(terminal, ["", "warning:", "'unused' is never read", "name?\r"], ["D\n", "hello, D"]);
    await converse(terminal, [CTRL_C, flag ? "a.d:1:53:" : "run it with --interpret"]);
    expect(await terminal.status).toBe(130);
  });

  test("a failure mentions --locals, and with that Ctrl-C shows the calls and their variables", async () => {
    const box = sandbox({ "a.d": 'var f := func(n) is\nprint "go"\nwhile n > 0 loop end\nend\nf(readInt)' });
    const terminal = box.terminal("dwasm run a.d --interpret; dwasm run a.d --locals");
    await converse(
      terminal,
      [CTRL_D, "runtime error", "run it with --locals"],
      ["7\n", "go\r"],
      [CTRL_C, "a.d:3:1:", "interrupted", "called from a.d:5:2", "n = 7"],
    );
    expect(await terminal.status).toBe(130);
  });

  test("Ctrl-C during a read shows the variables too", async () => {
    const box = sandbox({ "a.d": 'var ask := func(n) is\nwrite("more?")\nprint n + readInt\nend\nask(7)' });
    const terminal = box.terminal("dwasm run a.d --locals");
    await converse(terminal, ["", "more?"], [CTRL_C, "a.d:3:", "interrupted", "n = 7"]);
    expect(await terminal.status).toBe(130);
  });

  test("warnings are coloured, come from the cache too, and stay off a pipe", async () => {
    const box = sandbox({ "a.d": 'var unused print "ran"' });
    const { shown } = box.terminal("dwasm run a.d; dwasm run a.d; dwasm run a.d 2>&1 | cat; echo over");
    expect((await shown("over")).split("ran\r\n").map((part) => part.includes("\x1b[1;33mwarning"))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test("a Windows console gets its text through Node's terminal streams", async () => {
    // Bytes written to a descriptor are what a console garbles, so here that is made to fail.
    const windows = `
      Object.defineProperty(process, "platform", { value: "win32" });
      const fs = require("node:fs");
      for (const name of ["writeSync", "readSync"]) {
        const original = fs[name];
        fs[name] = (stream, ...rest) => (stream > 2 ? original(stream, ...rest) : process.abort());
      }`;
    const box = sandbox({ "windows.cjs": windows, "a.d": 'print "имя?" print "«" + readString + "»" print 1 / 0' });
    const terminal = box.terminal('"$NODE" -r ./windows.cjs "$DWASM" run --interpret a.d');
    await converse(terminal, ["", "имя?\r"], ["Ада\n", "«Ада»", "runtime error", "имя?"]);
    expect(await terminal.status).toBe(1);
  });
});

test.skipIf(!HAS_TERMINAL)("bench waits only for a program that reads, and says so", async () => {
  const box = sandbox({ "quiet.d": "print 1", "reads.d": "print readInt" });
  const terminal = box.terminal("dwasm bench --runs 1 quiet.d reads.d");
  await converse(terminal, ["", "the outputs agree", "Type the input"], ["5\n", "the outputs agree"]);
  expect(await terminal.status).toBe(0);
});

describe.skipIf(!HAS_TERMINAL)("the REPL", () => {
  test("Ctrl-C stops programs, and Ctrl-D ends one read", async () => {
    const box = sandbox();
    const terminal = box.terminal("dwasm repl");
    await converse(
      terminal,
      ["", "> "],
      ["var x := 6\r", "\n", "> "],
      ["loop print x * 100 end\r", "600\r\n600"],
      [CTRL_C, "interrupted", "> "],
      ["if x > 1 then\r", "... "],
      [`print${CTRL_C}`, "^C", "> "],
      ['print "a" + "?" print readInt, readInt\r', "a?"],
      [`${CTRL_D}5\r`, "none 5", "> "],
      ['print "b" + "?" print readInt\r', "b?"],
      [CTRL_C, "interrupted", "> "],
      ["x * 7\r", "42", "> "],
      ["print x + 1 loop end\r", "7\r\n"],
      [CTRL_D + CTRL_C, "interrupted"],
    );
    expect(await terminal.status).toBe(0);
    const history = readFileSync(box.path("state/dwasm/history"), "utf8").split("\n");
    expect(history).toContain("x * 7");
    expect(history).not.toContain("5");
  });

  test("it survives Ctrl-Z and fg, idle or busy, with a process between it and the shell", async () => {
    const terminal = sandbox().terminal("PS1='shell$ ' bash --norc +o history -i");
    await converse(
      terminal,
      ["", "shell$ "],
      [`sh -c '"$NODE" "$DWASM" repl; :'\r`, "interpreted", "> "],
      ["var x := 6\rx *", "x *"],
      [CTRL_Z, "Stopped", "shell$ "],
      ["fg\r", "> x *"],
      [" 7\r", "42", "> "],
      ["print x + 1 loop end\r", "7\r\n"],
      [CTRL_Z, "Stopped", "shell$ "],
      ["fg\r", "repl; :"],
    );
    // Nothing shows that a busy REPL has taken the terminal again.
    await new Promise((resolve) => setTimeout(resolve, 300));
    await converse(terminal, [CTRL_C, "interrupted", "> "], ["quit\r", "shell$ "], ["exit\r"]);
    expect(await terminal.status).toBe(0);
  });

  test("it helps, completes, and quotes strings", async () => {
    const terminal = sandbox().terminal("dwasm repl");
    await converse(
      terminal,
      ["", "> "],
      ["help\r", "Ctrl-C", "> "],
      ['var people := [{name := "A\\n" + "B", age := 1}]\r', "\n", "> "],
      ["peo", "peo"],
      ["\t", "ple"],
      ["[1].na", ".na"],
      ["\t", "me"],
      ["\r", '"A\\nB"\r\n', "> "],
      ['[1, "1"] + [2]\r', '[1, "1", 2]', "> "],
      ['write("age" + "? ") print readInt * 2\r', "age? ", "age? "],
      ["21\r", "42", "> "],
      ["quit\r"],
    );
    expect(await terminal.status).toBe(0);
  });
});
