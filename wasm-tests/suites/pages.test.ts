// Built modules in Chromium: the canvas example, source maps, and a page that forbids WebAssembly.

import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import binaryen from "binaryen";
import { describe, expect, test } from "vitest";
import { HOST_SCRIPT } from "../../generated/host.js";
import { readText } from "../../scripts/support/programs.js";
import { compile } from "../../src/index.js";
import { NO_BROWSER, useBrowser } from "../support/browser.js";
import { sandbox } from "../support/command.js";
import { textFormatOf, wasmOf } from "../support/engines.js";

const SOURCE = `// Counts the steps to 1.
var collatz := func(start) is
  var number := start, steps := 0
  while number > 1 loop
    if mod(number, 2) = 0 then
      number := number / 2
    else
      number := 3 * number + 1
    end
    steps := steps + 1
  end
  return steps
end
for i in 1..readInt loop print collatz(i) end`;

test("the text format has the program first, with its source lines and names, and still parses", async () => {
  const text = await textFormatOf(SOURCE, { optimize: false });
  expect(text.indexOf("(func $collatz")).toBeLessThan(text.search(/^ \(func \$rt\./m));
  expect(text).toMatch(/;; 2: var collatz := func\(start\) is\n \(func \$collatz .*\$start/);
  expect(text).toMatch(/;; 8: number := 3 \* number \+ 1\n/);
  expect(text).toContain("(local $steps");
  const module = binaryen.parseText(text);
  module.setFeatures(binaryen.Features.All);
  expect(module.validate()).toBeTruthy();
  module.dispose();
});

describe.skipIf(NO_BROWSER)("in Chromium", () => {
  const open = useBrowser();

  /** Opens a page whose requests are all answered from `files`. */
  async function serve(files, headers = {}) {
    const opened = await open();
    const types = { html: "text/html", js: "text/javascript", wasm: "application/wasm" };
    await opened.context.route("**/*", (route) => {
      const name = new URL(route.request().url()).pathname.slice(1);
      return route.fulfill({
        body: Buffer.from(files[name] ?? ""),
        contentType: types[name.split(".").at(-1)],
        headers,
      });
    });
    await opened.page.goto("http://localhost/index.html");
    return opened;
  }

  const HOST_PAGE = { "index.html": '<script src="host.js"></script>', "host.js": HOST_SCRIPT };

  test("the canvas example draws a flock that moves", async () => {
    const { dwasm, path } = sandbox({ "flock.d": readText("examples/canvas/flock.d") });
    await dwasm("build flock.d --emit js");
    const { page, errors } = await serve({
      "index.html": readText("examples/canvas/index.html"),
      "flock.js": readFileSync(path("flock.js")),
    });
    const painted = () =>
      document.querySelector("canvas").getContext("2d").getImageData(0, 0, 800, 500).data.filter(Boolean).length;
    const first = await (await page.waitForFunction(painted)).jsonValue();
    await page.mouse.move(200, 200);
    await page.waitForFunction(`![0, ${first}].includes((${painted})())`);
    expect(first).toBeGreaterThan(10_000);
    expect(errors).toEqual([]);
  });

  test.each([true, false])("a breakpoint on a line stops at that line's code; optimised: %s", async (optimize) => {
    const { wasm, sourceMap } = await compile(SOURCE, { fileName: "collatz.d", sourceMap: "c.wasm.map", optimize });
    const payload = JSON.parse(sourceMap);
    expect(payload).toMatchObject({ version: 3, sources: ["collatz.d"], sourcesContent: [SOURCE] });
    const map = new SourceMap(payload);
    const lineAt = (offset) => map.findEntry(0, offset).originalLine + 1;

    const { page, context } = await serve({ ...HOST_PAGE, "c.wasm": wasm });
    const debug = await context.newCDPSession(page);
    const scripts = [];
    const stops = [];
    debug.on("Debugger.scriptParsed", (script) => script.scriptLanguage === "WebAssembly" && scripts.push(script));
    debug.on("Debugger.paused", ({ callFrames }) => {
      stops.push(callFrames.filter(({ functionName }) => /collatz|top/.test(functionName)));
      void debug.send("Debugger.resume");
    });
    await debug.send("Debugger.enable");
    const columnNumber = [...wasm.keys()].find((offset) => lineAt(offset) === 8);
    await debug.send("Debugger.setBreakpointByUrl", { url: "http://localhost/c.wasm", lineNumber: 0, columnNumber });
    await page.evaluate('dwasm.run(fetch("c.wasm"), { input: "3", write() {} })');

    await expect
      .poll(() => scripts.find(({ sourceMapURL }) => sourceMapURL))
      .toMatchObject({ url: "http://localhost/c.wasm", sourceMapURL: "c.wasm.map" });
    // Of 1, 2 and 3, only 3 has odd steps: at 3 and at 5.
    expect(stops.map(([{ location }]) => lineAt(location.columnNumber))).toEqual([8, 8]);
    if (!optimize) expect(stops[0].map(({ location }) => lineAt(location.columnNumber))).toEqual([8, 14]);
  });

  test("a page whose policy forbids WebAssembly is told what to add", async () => {
    const files = {
      ...HOST_PAGE,
      "one.wasm": await wasmOf("print 1"),
      "main.js": 'dwasm.run(fetch("one.wasm")).catch((error) => { document.title = error.message; })',
    };
    files["index.html"] += '<script src="main.js"></script>';
    const { page } = await serve(files, { "content-security-policy": "script-src 'self'" });
    await expect.poll(() => page.title()).toContain("add 'wasm-unsafe-eval'");
  });
});
