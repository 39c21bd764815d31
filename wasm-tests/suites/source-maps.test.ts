// What a source map calls the sources.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { sourceUrl } from "../../src/wasm/source-urls.js";
import { sandbox } from "../support/command.js";

test.each([
  ["src/my a#1?%.d", "src/my a#1?%.d", "src/my%20a%231%3F%25.d"],
  ["..\\lib\\я.l4", "a.l4", "../lib/%D1%8F.l4"],
  ["a:b.d", "a:b.d", "a%3Ab.d"],
  ["/home/me/a.d", "/home/me/a.d", "a.d"],
  ["/a.d", "/a.d", "a.d"],
  ["/home/me/lib/b.l4", "/home/me/src/a.l4", "../lib/b.l4"],
  ["C:/work/lib/b.l4", "C:\\work\\a.l4", "lib/b.l4"],
  ["D:/work/b.l4", "C:\\work\\a.l4", "b.l4"],
  ["/usr/share/b.l4", "a.l4", "b.l4"],
  ["file:///home/me/a.d", "file:///home/me/a.d", "a.d"],
  ["file:///opt/private/b.d", "file:///home/me/a.d", "b.d"],
])("%s, in a program named %s, is %s", (file, main, url) => {
  expect(sourceUrl(file, main)).toBe(url);
});

const [MAIN, LIBRARY] = ["load '../lib/b.l4'\nf->(2)", "defunc f(n) { n / n }"];

test("the command names them from the map's folder, whether the map is a file or inside the module", async () => {
  const { dwasm, path } = sandbox({ "my src/a.l4": MAIN, "lib/b.l4": LIBRARY, "out/keep": "" });
  const expected = ["../lib/b.l4", "../my%20src/a.l4"];
  await dwasm(["build", path("my src/a.l4"), "-O0", "--source-map", "-o", "out/a.wasm"]);
  expect(JSON.parse(readFileSync(path("out/a.wasm.map"), "utf8")).sources.sort()).toEqual(expected);

  await dwasm(["build", "my src/a.l4", "-O0", "--source-map", "--emit", "js", "-o", path("out/a.mjs")]);
  const wasm = atob(/const wasm = .*?atob\("(.*?)"/.exec(readFileSync(path("out/a.mjs"), "utf8"))[1]);
  const [url] = WebAssembly.Module.customSections(
    new WebAssembly.Module(Buffer.from(wasm, "latin1")),
    "sourceMappingURL",
  );
  expect(JSON.parse(atob(Buffer.from(url).toString().split("base64,")[1])).sources.sort()).toEqual(expected);
});

test("the library takes a map to lie beside a source whose name is absolute", async () => {
  const options = { fileName: "/home/me/src/a.l4", readFile: () => LIBRARY, optimize: false, sourceMap: true };
  expect(JSON.parse((await compile(MAIN, options)).sourceMap).sources.sort()).toEqual(["../lib/b.l4", "a.l4"]);
});
