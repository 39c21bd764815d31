// Engines that refuse a module, or tell less about a failure than V8 does.

import { spawnSync } from "node:child_process";
import binaryen from "binaryen";
import { expect, onTestFinished, test } from "vitest";
import { isTooLarge } from "../../runtime/host/bigints.js";
import { ROOT } from "../../scripts/support/programs.js";
import { run } from "../../src/index.js";
import { errorOf, wasmOf } from "../support/engines.js";

const failureOf = async (source, options = {}) => {
  const wasm = await wasmOf(source, options);
  return errorOf((_, given) => run(wasm, given), "", options);
};

/** What `run` rejects with in a Node that the shell starts so. */
function refusalIn(node, wasm) {
  const script = `import { run } from "dwasm/runtime";
    await run(Buffer.from("${Buffer.from(wasm).toString("hex")}", "hex")).catch((error) => console.log(error.message));`;
  const env = { ...process.env, NODE: process.execPath };
  return spawnSync("sh", ["-c", `${node} --input-type=module`], { cwd: ROOT, env, input: script, encoding: "utf8" })
    .stdout;
}

test("a lack of address space, or of WebAssembly, is named with its cure", async () => {
  const wasm = await wasmOf("print 1");
  expect(refusalIn('ulimit -v 3000000; "$NODE"', wasm)).toMatch(/address space.*ulimit -v.*--interpret/);
  expect(refusalIn('"$NODE" --jitless', wasm)).toContain("WebAssembly is switched off");
});

test("an engine without tail calls is named; a module that is whole but wrong is not blamed on it", async () => {
  const wasm = await wasmOf("defunc f(n) { if n == 0 then 0 else g->(n) fi } defunc g(n) { f->(n - 1) } f->(9)", {
    language: "l4850",
    optimize: false,
  });
  // Newer engines cannot switch them off, so this one has the opcodes of tail calls made unknown to it.
  const withoutTailCalls = `--import 'data:text/javascript,
    WebAssembly.validate = () => false;
    const { Module } = WebAssembly;
    const refuse = () => { throw new WebAssembly.CompileError("unrecognized opcode: 13 0"); };
    WebAssembly.compile = async () => refuse();
    WebAssembly.Module = function (bytes) { return bytes.length > 99 ? refuse() : new Module(bytes); };'`;
  const hasSwitch = spawnSync(process.execPath, ["--no-experimental-wasm-return-call", "-v"]).status === 0;
  const flags = hasSwitch ? "--no-experimental-wasm-return-call" : withoutTailCalls;
  expect(refusalIn(`"$NODE" ${flags}`, wasm)).toContain("this engine lacks tail calls: use Node 20");
  await expect(run(wasm.with(8, 99))).rejects.toThrow(/damaged, or past the engine's limits \(.+\)/);
});

test("without offsets in its stack frames, as in Safari, the place is right and the calls are left out", async () => {
  const source = `var helper := func(n) is for i in 1..n loop n := n + 1 end return n end
var deep := func(n) => helper(1) + deep(n + 1)
var grow := func(s) is
  var kept := []
  while len(kept) < 3 loop kept := [kept, s] end return kept
end
var divide := func(n) => 1 / n, all := [mod, pow], choice := readInt
if choice = 1 => print deep(0)
if choice = 2 => print grow("x")
if choice = 3 => print divide(choice - 3)
if choice = 4 => print all[choice - 3](1, 0)`;
  const wasm = await wasmOf(source);
  const failures = async () => {
    const errors = [];
    for (const input of "1234") errors.push(await run(wasm, { input, maxHeapMb: 2 }).catch((error) => error));
    return errors;
  };
  const withOffsets = await failures();
  // The host sets an embedder's formatter aside, so this one is made read-only.
  const formatWith = (value, writable) =>
    Object.defineProperty(Error, "prepareStackTrace", { value, writable, configurable: true });
  const { prepareStackTrace } = Error;
  onTestFinished(() => void formatWith(prepareStackTrace, true));
  formatWith(() => "    at unknown", false);
  const without = await failures();
  expect(withOffsets.map(({ line, calls }) => [line, calls.length])).toEqual([
    [2, 0],
    [5, 1],
    [7, 1],
    [11, 0],
  ]);
  expect(without.map(({ message, calls }) => [message, calls])).toEqual(
    withOffsets.map(({ message }) => [message, []]),
  );
});

test("on a host's small stack, the hint says so", async () => {
  const error = await failureOf(
    "var sum := func(n) is if n = 0 => return 0 return sum(n - 1) * 1.0 + n end print sum(1000000)",
  );
  expect(error.hint).toMatch(/has a case that ends it.*this host's stack is too small.*dwasm run/);
});

test("each engine's words for a value that is too large are known", () => {
  const internal = Object.assign(new Error("allocation size overflow"), { name: "InternalError" });
  const others = [
    "Map maximum size exceeded",
    "Maximum BigInt size exceeded",
    "Out of memory",
    "BigInt is too large to allocate",
  ];
  for (const error of [internal, "out of memory", ...others.map((text) => new RangeError(text))])
    expect(isTooLarge(error)).toBe(true);
  expect([new Error("out of memory"), new RangeError("Division by zero"), null].some(isTooLarge)).toBe(false);
});

test("an embedder's settings of Binaryen neither change our bytes nor are changed by us", async () => {
  const source = "var f := func(x) => x * 1.0 + 0.0 - -x for i in 1..9 loop print f(readReal), [i][i] end";
  const expected = await wasmOf(source);
  const options = Object.keys(binaryen)
    .map((name) => /^set(\w+)$/.exec(name)?.[1])
    .filter((name) => name && name !== "PassArgument");
  const current = () => options.map((name) => binaryen[`get${name}`]());
  const setAll = (values) => options.map((name, index) => binaryen[`set${name}`](values[index]));
  const original = current();
  onTestFinished(() => void setAll(original));
  const changed = original.map((value) => (typeof value === "boolean" ? !value : 3));
  setAll(changed);
  binaryen.addPassToSkip("remove-unused-module-elements");
  expect(await wasmOf(source)).toEqual(expected);
  expect(current()).toEqual(changed);
  expect(options).toContain("FastMath");
});
