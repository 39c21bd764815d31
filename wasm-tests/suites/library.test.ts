// The library as it is shipped, from dist/.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT, readText } from "../../scripts/support/programs.js";
import { CompileError, check, compile, interpret, RuntimeError, run } from "../../src/index.js";
import { sandbox } from "../support/command.js";
import { errorOf, wasmOf } from "../support/engines.js";

const examples = [...readText("docs/library.md").matchAll(/```js\n([\s\S]*?)```/g)].map(([, code], index) => [
  index + 1,
  code,
]);

test.each(examples)("example %i of the manual", (_, code) => {
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd: ROOT, encoding: "utf8" });
  expect(printed).toBe([...code.matchAll(/\/\/ prints: (.*\n)/g)].map(([, line]) => line).join(""));
});

test("the exports are few", async () => {
  expect(Object.keys(await import("../../dist/index.js")).sort()).toEqual([
    "CompileError",
    "RuntimeError",
    "check",
    "compile",
    "instantiate",
    "interpret",
    "real",
    "release",
    "run",
  ]);
  expect(Object.keys(await import("../../dist/runtime.js")).sort()).toEqual([
    "RuntimeError",
    "instantiate",
    "real",
    "release",
    "run",
  ]);
});

test("both errors have a position", async () => {
  const early = await errorOf(compile, "print 1\nprint x, y");
  expect(early).toBeInstanceOf(CompileError);
  expect(early).toMatchObject({ line: 2, column: 7, diagnostics: [{ column: 7 }, { column: 10 }] });
  const late = await errorOf(async (source) => run(await wasmOf(source)), "\n print [][0]");
  expect(late).toBeInstanceOf(RuntimeError);
  expect(late).toMatchObject({ line: 2, column: 10 });
});

test("what `write` throws comes out as it is", async () => {
  const thrown = new Error("enough");
  const write = () => {
    throw thrown;
  };
  await expect(run(await wasmOf("loop print 1 end"), { write })).rejects.toBe(thrown);
  await expect(interpret("loop print 1 end", { write })).rejects.toBe(thrown);
});

test("a wrong argument or option is a TypeError that names it", async () => {
  const source = "print readInt";
  const wasm = await wasmOf(source);
  const calls = {
    wasm: [() => run(source), () => run({ wasm }), () => run()],
    options: [
      () => run(wasm, null),
      () => compile(source, null),
      () => interpret(source, null),
      async () => check(source, null),
    ],
    input: [
      () => run(wasm, { input: 21 }),
      () => interpret(source, { input: Buffer.from("21") }),
      () => run(wasm, { input: async () => "21" }),
    ],
    write: [() => run(wasm, { write: [] }), () => interpret(source, { write: "file" })],
    seed: [() => run(wasm, { seed: 0.5 }), () => interpret(source, { seed: "1" })],
    maxHeapMb: [() => run(wasm, { maxHeapMb: 1n })],
    fileName: [() => compile(source, { fileName: new URL("file:///a.d") }), async () => check(source, { fileName: 1 })],
    readFile: [() => interpret("load 'a.l4'", { language: "l4850", readFile: {} })],
    target: [() => compile(source, { target: "native" })],
    sourceMap: [() => compile(source, { sourceMap: {} })],
  };
  for (const [name, wrong] of Object.entries(calls)) {
    for (const call of wrong)
      await expect(call()).rejects.toMatchObject({ name: "TypeError", message: expect.stringContaining(name) });
  }
  await expect(run(wasm, { maxHeapMb: "much" })).rejects.toThrow(RangeError);
});

test("loose options that do no harm are taken", async () => {
  const wasm = await wasmOf("var _x := 1", { optimize: 0, strict: "yes", unknown: 1 });
  for (const bytes of [[...wasm], wasm.slice().buffer, new Response(wasm)])
    await expect(run(bytes, { input: null, write: null, maxHeapMb: "8", imports: null })).resolves.toBeUndefined();
});

test("the same source gives the same bytes, whatever was compiled in between", async () => {
  const source = readText("examples/life.d");
  const first = await wasmOf(source);
  await wasmOf(readText("examples/sort.d"), { gcStress: true, bigint: true });
  expect(await wasmOf(source)).toEqual(first);
});

test("`load` without readFile is a clear error", () => {
  expect(check("load 'a.l4'", { language: "l4850" })[0].hint).toContain("readFile");
});

function bundle(contents, options = {}) {
  return build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
    outdir: "out",
    ...options,
  });
}

test("dwasm/runtime bundles for browsers to under 24 KB, from nothing but itself", async () => {
  const { outputFiles, metafile } = await bundle('export * from "dwasm/runtime"');
  expect(outputFiles[0].contents.length).toBeLessThan(24_000);
  expect(Object.keys(metafile.inputs).filter((file) => file.includes("node_modules"))).toEqual([]);
});

test("the main entry bundles for browsers, with Binaryen in a chunk that only `compile` loads", async () => {
  const { outputs } = (await bundle('export * from "dwasm"', { splitting: true, external: ["node:module"] })).metafile;
  const eager = (file) => [
    file,
    ...outputs[file].imports.filter(({ kind }) => kind === "import-statement").flatMap(({ path }) => eager(path)),
  ];
  const withBinaryen = Object.keys(outputs).filter((file) =>
    Object.keys(outputs[file].inputs).some((input) => input.includes("binaryen")),
  );
  expect(withBinaryen).toHaveLength(1);
  expect(eager("out/stdin.js")).not.toContain(withBinaryen[0]);
});

test("--emit js writes a module that needs no package, and its types", async () => {
  const { dwasm, path, write } = sandbox({ "twice.d": "print readInt * 2", "package.json": '{ "type": "module" }' });
  await dwasm("build twice.d --emit js");
  const code = `import { run } from "./twice.js"; await run({ input: "21", write: (text) => console.log(text.trim()) });`;
  write("user.js", code);
  write("typed.ts", code);
  expect(execFileSync(process.execPath, [path("user.js")], { encoding: "utf8" })).toBe("42\n");
  const tsc = join(ROOT, "node_modules/.bin/tsc");
  expect(
    execFileSync(tsc, ["--noEmit", "--strict", "--module", "nodenext", "typed.ts"], {
      cwd: path("."),
      encoding: "utf8",
    }),
  ).toBe("");
});
