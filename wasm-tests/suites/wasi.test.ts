// Modules built for WASI, under `node:wasi`. Whatever a JavaScript host makes of a program, they must make too.

import fc from "fast-check";
import { expect, test } from "vitest";
import { executeBuilt } from "../../runtime/host/wasi.js";
import { differingReals, runUnderWasi } from "../../scripts/wasi.js";
import { CompileError, compile, interpret, RuntimeError, run } from "../../src/index.js";
import { finished, sandbox } from "../support/command.js";
import { errorOf, wasmOf } from "../support/engines.js";

const forWasi = (source, options = {}) => wasmOf(source, { ...options, target: "wasi" });

/** What the command would show for the interpreted program, without the calls. */
async function expectedOf(source, options = {}) {
  let stdout = "";
  try {
    await interpret(source, { ...options, write: (text) => (stdout += text) });
    return { stdout, stderr: "", status: 0 };
  } catch (error) {
    if (!(error instanceof RuntimeError)) throw error;
    return { stdout, stderr: `${error.format().replace(/\n {2}(in .*, )?called from .*/g, "")}\n`, status: 1 };
  }
}

const powers = (first, step) => Array.from({ length: 24 }, (_, index) => `${first}${` ${step}`.repeat(index)}`);

test.each([
  ["d", 'print [1, {a := 0.1}], "дом😀", random(1000), sin(1) < exp(1), pow(2, 0.5), number(" 1e3 "), number("x")'],
  ["d", "var f := func(t) => t.missing\nprint 1\nprint f({one := 1, два := 2})"],
  ["d", `${"\n".repeat(10_000)}var f := func(a) => a print f(1, 2)`],
  ["d", 'fail("two\\nlines\\t" + join(split("abcdefghij", ""), "--------------------------------"))'],
  ["d", "var m := mod, all := [m, pow]\nprint all[1](1, 2)\nprint all[2](1, true)"],
  ["luna", `main() print(${powers("0.0000001234565", "* 10.0")}) end`],
  ["luna", "main() print(100000.5, 100001.5, 999999.5) print(1 / 0) end"],
  ["l4850", `${powers("1.1", "/ 7.0").join("\n")}\n${powers("16777216.0", "* 9.0").join("\n")}`],
  ["l4850", "defunc down(n) { if n == 0 then 0.5 else down->(n - 1) fi } down->(1000000) down->(1, 2)"],
  ["jpp", "print 1; print 1 / 0;"],
  ["dino", "print 7 / 2\nprint 1 / 0"],
])("%s program %#", async (language, source) => {
  const wasm = await forWasi(source, { language });
  expect(runUnderWasi(wasm, "", { DWASM_SEED: "-7" })).toEqual(await expectedOf(source, { language, seed: -7 }));
  expect(WebAssembly.Module.imports(new WebAssembly.Module(wasm)).map(({ module }) => module)).not.toContain("host");
});

test("any input is read alike", async () => {
  const source = 'loop print readInt, readString, readReal, "|" if readString is none => exit end';
  const wasm = await forWasi(source, { gcStress: true });
  const words = ["1", "-20", "9223372036854775808", "2.5", "x\u202e", "😀".repeat(120), `y${"😀".repeat(120)}`];
  const pieces = [...words, " ", " ", "\u00a0", "\n", "\n", "\r", "\r\n", "\ufeff"].map((text) => Buffer.from(text));
  const invalid = [[0xff], [0xe0, 0x80], [0xed, 0xa0, 0x80], [0xf0, 0x9f]].map((bytes) => Buffer.from(bytes));
  const alike = fc.asyncProperty(fc.array(fc.constantFrom(...pieces, ...invalid)), async (parts) => {
    const bytes = Buffer.concat([Buffer.from("1 a\n2\n"), ...parts]);
    const input = new TextDecoder().decode(bytes);
    expect(runUnderWasi(wasm, bytes)).toEqual(await expectedOf(source, { input }));
  });
  await fc.assert(alike, { seed: 1, numRuns: 40 });
  const input = `\ufeff7 ${"я😀".repeat(9000)}\r\n.5`;
  const utf16 = Buffer.from(input, "utf16le");
  for (const bytes of [Buffer.from(input), utf16, Buffer.from(utf16).swap16()])
    expect(runUnderWasi(wasm, bytes)).toEqual(await expectedOf(source, { input }));
});

test("reals are read and printed as JavaScript does it", async () => {
  expect(await differingReals(10_000)).toEqual([]);
});

test("the heap's limit comes from the environment, and bad settings are refused", async () => {
  const wasm = await forWasi("var a := []\nprint 1\nfor i in 1..300000 loop a[i] := i end");
  expect(runUnderWasi(wasm, "", { DWASM_MAX_HEAP: "", OTHER: "x".repeat(100_000) }).status).toBe(0);
  expect(runUnderWasi(wasm, "", { DWASM_MAX_HEAP: "1" })).toMatchObject({
    stdout: "1\n",
    stderr: expect.stringMatching(/^<input>:3:\d+: runtime error: out of memory\n[\s\S]*DWASM_MAX_HEAP\n$/),
    status: 1,
  });
  for (const [name, value] of [
    ["DWASM_MAX_HEAP", "3073"],
    ["DWASM_MAX_HEAP", "1GB"],
    ["DWASM_SEED", "1.5"],
  ]) {
    expect(runUnderWasi(wasm, "", { [name]: value })).toEqual({
      stdout: "",
      stderr: expect.stringContaining(`dwasm: ${name} must be`),
      status: 2,
    });
  }
});

const PAUSE_AT_CALL = 505;

/** Runs a module on a clock that stands still but for one pause, and gives its writes and reads in their order. */
async function systemCallsOf(wasm, outputFlags) {
  const calls = [];
  let time = 0n;
  const view = () => new DataView(exports.memory.buffer);
  const system = {
    fd_fdstat_get: (_, status) => view().setUint32(status, 2 | (outputFlags << 16), true),
    clock_time_get: (_, __, result) => view().setBigUint64(result, time, true),
    fd_write(_, vector, __, done) {
      const [address, length] = [view().getUint32(vector, true), view().getUint32(vector + 4, true)];
      calls.push(Buffer.from(exports.memory.buffer, address, length).toString());
      view().setUint32(done, length, true);
      if (calls.length === PAUSE_AT_CALL) time += 10n ** 9n;
    },
    fd_read(_, __, ___, done) {
      calls.push("<read>");
      view().setUint32(done, 0, true);
    },
    proc_exit() {
      throw calls;
    },
  };
  const wasi_snapshot_preview1 = new Proxy(system, { get: (all, name) => all[name] ?? (() => 52) });
  const { exports } = (await WebAssembly.instantiate(wasm, { wasi_snapshot_preview1 })).instance;
  return errorOf(exports._start, "");
}

test("a long burst goes out in batches, unless to a sure terminal; a pause, a read and the end each send one", async () => {
  const wasm = await forWasi("for i in 1..9000 loop print i end print readString for i in 1..3 loop print i end");
  const lines = Array.from({ length: 9000 }, (_, index) => `${index + 1}\n`);
  expect(await systemCallsOf(wasm, 0)).toEqual([...lines, "<read>", "none\n", "1\n", "2\n", "3\n"]);
  // As wasmer describes any output: a character device that is open for appending.
  const calls = await systemCallsOf(wasm, 1);
  expect(calls.join("")).toBe(`${lines.join("")}<read>none\n1\n2\n3\n`);
  expect(calls.length).toBeLessThan(1100);
  expect(calls[PAUSE_AT_CALL - 1].length).toBeGreaterThan(4000);
  expect(calls[PAUSE_AT_CALL].length).toBeLessThan(20);
});

test("memory follows the data, but for the reserve that keeps Node 20 from crashing when it is called directly", async () => {
  const wasm = await forWasi('var s := "ab" for 1..26 loop s := s + s for 1..600 loop write(" ") end end print len(s)');
  const { launch } = sandbox({
    "a.wasm": wasm,
    "run.cjs": `const wasi = new (require("node:wasi").WASI)({ version: "preview1", returnOnExit: true });
      const indirect = Object.entries(wasi.wasiImport).map(([name, call]) => [name, (...all) => call(...all)]);
      const wasi_snapshot_preview1 = process.argv[2] === "direct" ? wasi.wasiImport : Object.fromEntries(indirect);
      const compiled = new WebAssembly.Module(require("node:fs").readFileSync("a.wasm"));
      const instance = new WebAssembly.Instance(compiled, { wasi_snapshot_preview1 });
      process.exitCode = wasi.start(instance);
      console.log(instance.exports.memory.buffer.byteLength / 2 ** 20);`,
  });
  const [direct, indirect] = await Promise.all(
    ["direct", "indirect"].map((way) => finished(launch(process.execPath, ["run.cjs", way]))),
  );
  expect([direct.status, indirect.status]).toEqual([0, 0]);
  const megabytes = Number(indirect.stdout.split("\n").at(-2));
  expect(megabytes).toBeGreaterThan(128);
  expect(megabytes).toBeLessThan(700);
});

test("the command's own host runs such a module; the library's says that it does not", async () => {
  const source = "var f := func(n) => 1 + f(n)\nprint random(1000000), 10 / readInt\nprint f(1)";
  const wasm = await forWasi(source);
  for (const input of ["0", "2"]) {
    let stdout = "";
    const error = await executeBuilt(wasm, {
      input,
      seed: 3,
      largeStack: true,
      write: (text) => (stdout += text),
    }).catch((thrown) => thrown);
    expect({ stdout, stderr: `${error.format()}\n`, status: 1 }).toEqual(await expectedOf(source, { input, seed: 3 }));
  }
  await expect(run(wasm)).rejects.toThrow("WASI");
});

test("what needs JavaScript is refused, with the reason", async () => {
  const directive = await errorOf(compile, "print 1\n//dwasm:import\nvar f", { target: "wasi" });
  expect(directive).toBeInstanceOf(CompileError);
  expect(directive.format()).toMatch(/:2:1: error: this directive cannot be used[\s\S]*no JavaScript/);
});
