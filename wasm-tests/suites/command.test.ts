import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox } from "../support/command.js";
import { wasmOf } from "../support/engines.js";

const HELLO = { "hello.d": 'print "hello"\n' };
const FAILING = 'var half := func(n) => n / 2\nprint "before"\nprint half("ten")\n';
const ok = (stdout) => ({ stdout, stderr: "", status: 0 });
const oneLine = (text, status = 2) => ({
  stdout: "",
  stderr: expect.stringMatching(new RegExp(`^[^\\n]*${text}[^\\n]*\\n$`)),
  status,
});

describe("run", () => {
  test.each(["--no-cache", "--interpret"])("V8 takes the bytecode that the build saved: %s", async (flag) => {
    const spy = `const vm = require("node:vm");
      vm.Script = class extends vm.Script {
        constructor(...given) {
          super(...given);
          require("node:fs").writeSync(2, "rejected: " + this.cachedDataRejected + "\\n");
        }
      };`;
    const { shell } = sandbox({ ...HELLO, "spy.cjs": spy });
    const { stdout, stderr } = await shell(`"$NODE" --require ./spy.cjs "$DWASM" run hello.d ${flag}`);
    expect([stdout, stderr]).toEqual(["hello\n", "rejected: false\n"]);
  });

  test.each(["", "--interpret", "-O0", "--gc-stress"])(
    "a failure keeps the output and has status 1: %s",
    async (flag) => {
      const { stdout, stderr, status } = await sandbox({ "a.d": FAILING }).dwasm(`run a.d ${flag}`);
      expect({ stdout, status }).toEqual({ stdout: "before\n", status: 1 });
      expect(stderr).toBe(
        [
          "a.d:1:26: runtime error: cannot apply '/' to string and int",
          "   1 | var half := func(n) => n / 2",
          "     |                        ^^^^^",
          "  hint: number(s) gives the number that a string spells",
          "  in 'half', called from a.d:3:11\n",
        ].join("\n"),
      );
    },
  );

  test("the suffix or --lang picks the language, and - is standard input", async () => {
    const { dwasm } = sandbox({ "a.LU": "main() print(1 / 2) end", "a.unknown": "print 1 / 2", "b.d": "print 1 / 2" });
    expect(await dwasm("run --interpret a.LU")).toEqual(ok("0.5\n"));
    expect(await dwasm("run --interpret a.unknown")).toEqual(ok("0\n"));
    expect(await dwasm("run --interpret --lang dino b.d")).toEqual(ok("1\n"));
    expect(await dwasm("run --interpret --bigint -", "print 9223372036854775808")).toEqual(ok("9223372036854775808\n"));
  });

  test("a seed fixes the random numbers, in both engines", async () => {
    const { dwasm } = sandbox({ "a.d": "print random(1000000000), random(1000000000)" });
    const { stdout } = await dwasm("run a.d --seed -7");
    expect(stdout).toMatch(/^\d+ \d+\n$/);
    expect(await dwasm("run a.d --seed -7 --interpret")).toEqual(ok(stdout));
    expect((await dwasm("run a.d --seed 7")).stdout).not.toBe(stdout);
  });

  test("short of address space, it names the cure, and the cure works", async () => {
    const { shell } = sandbox(HELLO);
    const { stdout, stderr } = await shell("ulimit -v 3000000; dwasm run hello.d; dwasm run --interpret hello.d");
    expect(stderr).toMatch(/^dwasm: WebAssembly needs .*address space.*--interpret.*\n$/);
    expect(stdout).toBe("hello\n");
  });

  test.each([
    ["run missing.d", "no such file"],
    ["run folder", "it is a directory"],
    ["run binary.d", "binary file"],
    ["run foreign.wasm", "not built by dwasm"],
    ["run cut.wasm", "damaged"],
    ["run text.wasm", "not a WebAssembly module"],
    ["run whole.wasm --interpret", "applies to source files"],
    ["check whole.wasm", "built module"],
    ["run hello.d --max-heap 0", "whole number"],
    ["run hello.d --lang c", "Allowed choices"],
    ["run hello.d --seed 1.5", "whole number"],
    ["run --watch missing.d", "no such file"],
    ["build hello.d --target wasi --emit js", "uses none"],
    ["dump mir hello.d --after nothing", "Allowed choices are lower"],
    ["dump ast hello.d --after inline", "only to 'dump mir'"],
    ["build -", "give one with -o"],
    ["build hello.d -o nowhere/out.wasm", "cannot be written"],
  ])("%s is refused in one line", async (line, reason) => {
    const wasm = await wasmOf("print 1");
    const { dwasm } = sandbox({
      ...HELLO,
      "folder/a.d": "",
      "binary.d": Uint8Array.from([0x7f, 69, 76, 70, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0, 62, 0]),
      "foreign.wasm": wasm.subarray(0, 8),
      "cut.wasm": wasm.subarray(0, wasm.length - 9),
      "text.wasm": "print 1",
      "whole.wasm": wasm,
    });
    expect(await dwasm(line)).toEqual(oneLine(reason));
  });
});

describe("build", () => {
  test("a module runs with its source gone, and still says where it failed", async () => {
    const { dwasm, path } = sandbox({ "my файл.d": FAILING });
    expect((await dwasm(["build", "my файл.d"])).status).toBe(0);
    rmSync(path("my файл.d"));
    const { stdout, stderr } = await dwasm(["run", "my файл.wasm"]);
    expect(stdout).toBe("before\n");
    expect(stderr).toMatch(/^my файл.d:1:26: runtime error: .*\n.*var half/);
  });

  test("it warns, and writes text", async () => {
    const { stdout, stderr, status } = await sandbox({ "a.d": "var unused := 1" }).dwasm("build a.d --emit wat -o -");
    expect(stdout).toMatch(/^\(module/);
    expect(stderr).toMatch(/^a.d:1:5: warning: /);
    expect(status).toBe(0);
  });

  test("it spares its source under any name, and the old output after an error", async () => {
    const { dwasm, path } = sandbox({ ...HELLO, "bad.d": "print (", "bad.wasm": "old" });
    linkSync(path("hello.d"), path("hello.wasm"));
    expect(await dwasm("build hello.d")).toEqual(oneLine("overwrite its own source"));
    expect((await dwasm("build bad.d")).status).toBe(1);
    expect(readFileSync(path("bad.wasm"), "utf8")).toBe("old");
    expect(readdirSync(path(".")).sort()).toEqual(["bad.d", "bad.wasm", "hello.d", "hello.wasm"]);
  });

  test("it adds to a file that is open, and keeps the mode of one that it replaces", async () => {
    const { shell, path } = sandbox({ ...HELLO, log: "before\n", "real.wasm": "old" });
    chmodSync(path("real.wasm"), 0o664);
    symlinkSync("real.wasm", path("hello.wasm"));
    expect(await shell("umask 022; dwasm build hello.d --emit wat -o /dev/stdout >> log; dwasm build hello.d")).toEqual(
      ok(""),
    );
    expect(readFileSync(path("log"), "utf8")).toMatch(/^before\n[\s\S]*\(module/);
    expect(readFileSync(path("real.wasm"), "latin1")).toMatch(/^\0asm/);
    expect(statSync(path("real.wasm")).mode & 0o777).toBe(0o664);
  });

  test("what --emit js writes is a program when it is started, and only then", async () => {
    const source =
      "var down := func(n) is if n = 0 => return 0 return down(n - 1) + 1 end\nprint down(readInt) print 1 / 0";
    const { shell } = sandbox({ "a.d": source, "user.mjs": 'import "./a.mjs"' });
    await shell("dwasm build a.d --emit js -o a.mjs && ln -s a.mjs link.mjs");
    expect(await shell('echo 100000 | "$NODE" link.mjs')).toEqual({
      stdout: "100000\n",
      stderr: expect.stringMatching(/^a.d:2:29: runtime error: division by zero\n/),
      status: 1,
    });
    expect(await shell(`"$NODE" user.mjs && "$NODE" -e 'import(process.argv[1])' "$PWD/a.mjs"`)).toEqual(ok(""));
  });

  test("a source map goes beside its module, and a module for WASI runs", async () => {
    const { dwasm, shell, path } = sandbox({ "my a.d": "print readInt * 2" });
    await dwasm(["build", "my a.d", "--source-map"]);
    expect(JSON.parse(readFileSync(path("my a.wasm.map"), "utf8")).sourcesContent).toEqual(["print readInt * 2"]);
    expect(readFileSync(path("my a.wasm"), "latin1")).toContain("my%20a.wasm.map");
    await dwasm(["build", "my a.d", "--target", "wasi", "-o", "wasi.wasm"]);
    expect(readFileSync(path("wasi.wasm"), "latin1")).toContain("wasi_snapshot_preview1");
    expect(await dwasm("run wasi.wasm", "21")).toEqual(ok("42\n"));
    expect(await shell("export DWASM_SEED=x; dwasm run wasi.wasm")).toEqual(oneLine("DWASM_SEED"));
  });
});

describe("fmt", () => {
  const [UNTIDY, TIDY] = ["var x:=1\r\nprint  x\r\n", "var x := 1\r\nprint x\r\n"];
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

  test("it formats the sources in a folder, past one that does not parse", async () => {
    const files = { "src/a.d": "print (", "src/b.d": utf16(UNTIDY), "src/c.d": TIDY, "src/notes.txt": UNTIDY };
    const { dwasm, path } = sandbox(files);
    expect(await dwasm("fmt --check src/b.d src/c.d")).toEqual({ stdout: "src/b.d\n", stderr: "", status: 1 });
    const before = statSync(path("src/c.d")).ino;
    expect(await dwasm("fmt src")).toEqual({
      stdout: "",
      stderr: expect.stringMatching(/^src.a.d:1:8: error/),
      status: 1,
    });
    for (const [name, content] of Object.entries({ ...files, "src/b.d": utf16(TIDY) }))
      expect(readFileSync(path(name))).toEqual(Buffer.from(content));
    expect(statSync(path("src/c.d")).ino).toBe(before);
  });

  test("- filters", async () => {
    expect(await sandbox().dwasm("fmt -", UNTIDY)).toEqual(ok(TIDY));
  });
});

test("dump mir shows the optimiser's result, or a stage before it", async () => {
  const { dwasm } = sandbox({ "a.d": "var twice := func(n) => n * 2\nprint twice(readInt)" });
  const callsIn = async (flags) => (await dwasm(`dump mir a.d ${flags}`)).stdout.match(/call.*twice|$/)[0];
  expect(await callsIn("--after lower")).not.toBe("");
  expect(await callsIn("")).toBe("");
});

describe("check", () => {
  test("errors fail it and warnings do not", async () => {
    const { dwasm } = sandbox({ ...HELLO, "warns.d": "var x", "bad.d": "print y" });
    expect(await dwasm("check hello.d")).toEqual(ok(""));
    expect(await dwasm("check warns.d")).toMatchObject({
      stderr: expect.stringMatching(/^warns.d:1:5: warning: /),
      status: 0,
    });
    const { stdout, status } = await dwasm("check --json warns.d bad.d");
    expect(JSON.parse(stdout)).toMatchObject([
      { file: "warns.d", severity: "warning", line: 1, column: 5 },
      { file: "bad.d", severity: "error", line: 1, column: 7, message: "'y' is not declared" },
    ]);
    expect(status).toBe(1);
  });
});

describe("bench", () => {
  test("it reports on both engines, giving each run the same input", async () => {
    const { dwasm } = sandbox({ "a.d": "var keep for i in 1..readInt loop keep := [i] end print keep" });
    const [result] = JSON.parse((await dwasm("bench a.d --runs 2 --json", "200000")).stdout);
    expect(result).toMatchObject({ file: "a.d", runs: 2, outputsAgree: true });
    expect(result.collections).toBeGreaterThan(0);
    expect(result.speedUp).toBe(result.interpreted.medianMs / result.compiled.medianMs);
    expect((await dwasm("bench a.d --runs 1", "1")).stdout).toMatch(
      /compiled +█[\s\S]*the outputs agree[\s\S]*peak heap/,
    );
  });
});

describe("the cache", () => {
  const entriesOf = (path) => readdirSync(path("cache/dwasm")).map((name) => path(`cache/dwasm/${name}`));

  test("it follows the source, the files that it loads, and the options", async () => {
    const { dwasm, write, path } = sandbox({ "lib/a.l4": "load 'b.l4' x", "lib/b.l4": "assign 1 to x" });
    expect(await dwasm("run lib/a.l4 --no-cache")).toEqual(ok("1\n"));
    expect(existsSync(path("cache"))).toBe(false);
    expect(await dwasm("run lib/a.l4")).toEqual(ok("1\n"));
    expect(await dwasm("run lib/a.l4")).toEqual(ok("1\n"));
    expect(entriesOf(path)).toHaveLength(1);
    write("lib/b.l4", "assign 2 to x");
    expect(await dwasm("run lib/a.l4")).toEqual(ok("2\n"));
    await dwasm("run lib/a.l4 -O0");
    expect(entriesOf(path)).toHaveLength(2);
  });

  test("it is bounded, and harmless when damaged or unwritable", async () => {
    const stale = Object.fromEntries(
      Array.from({ length: 250 }, (_, index) => [`cache/dwasm/${index}.module`, "stale"]),
    );
    const { dwasm, path } = sandbox({ ...HELLO, ...stale });
    await dwasm("run hello.d");
    expect(entriesOf(path)).toHaveLength(200);
    for (const entry of entriesOf(path))
      writeFileSync(entry, readFileSync(entry, "latin1").replaceAll("hello\n", "HELLO\n"), "latin1");
    expect(await dwasm("run hello.d")).toEqual(ok("hello\n"));
    rmSync(path("cache"), { recursive: true });
    mkdirSync(path("cache"));
    writeFileSync(path("cache/dwasm"), "a file in the way");
    expect(await dwasm("run hello.d")).toEqual(ok("hello\n"));
  });
});

describe("repl", () => {
  test("from a pipe, it continues statements, shows values, redeclares, and outlives errors", async () => {
    const lines = [
      "var x := 2",
      "var f := func(n) is",
      "  return n * x",
      "end",
      "f(21)",
      "1 / 0",
      "print y",
      'var x := "s"',
      "x + x",
      "readInt + 1",
      "7",
    ];
    const { stdout, stderr, status } = await sandbox().dwasm("repl", lines.join("\n"));
    expect({ stdout, status }).toEqual({ stdout: "42\nss\n8\n", status: 0 });
    expect(stderr).toMatch(/runtime error: division by zero[\s\S]*error: 'y' is not declared/);
  });

  test("a mistake in an open block is the only error, and the rest of the block does not run", async () => {
    const lines = [
      "while true loop",
      "  print 1 == 2",
      "  print 3",
      "end",
      "print 4",
      "if true then",
      "print )",
      "print 5",
    ];
    const { stdout, stderr } = await sandbox().dwasm("repl", lines.join("\n"));
    expect(stdout).toBe("4\n5\n");
    expect(stderr.match(/error: .*/g)).toEqual([expect.stringContaining("'=='"), expect.stringContaining("')'")]);
  });

  test("'=' as a statement draws a warning, and quit leaves unless it is a variable", async () => {
    const lines = ["var x := 1", "x = 7", "if true then x = 2 end", "var help := 3", "help", "quit", "print 4"];
    const { stdout, stderr } = await sandbox().dwasm("repl", lines.join("\n"));
    expect(stdout).toBe("false\n3\n");
    expect(stderr.match(/warning|:=/g)).toEqual(["warning", ":=", "warning", ":="]);
  });

  test("its help offers no other language, and --lang d is accepted", async () => {
    const { dwasm } = sandbox();
    expect((await dwasm("repl --help")).stdout).not.toMatch(/--lang|luna/);
    expect(await dwasm("repl --lang d", "1")).toEqual(ok("1\n"));
  });
});
