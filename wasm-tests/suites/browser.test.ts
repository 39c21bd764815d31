// Built pages and the playground, in Chromium.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { ROOT, readText } from "../../scripts/support/programs.js";
import { toFragment } from "../../src/playground/programs/links.js";
import { plainWork } from "../../src/playground/programs/work.js";
import { NO_BROWSER, useBrowser } from "../support/browser.js";
import { sandbox } from "../support/command.js";
import {
  enter,
  openPlayground,
  outputOfRun,
  ownPrograms,
  sees,
  servedPlayground,
  sourceIn,
} from "../support/playground.js";

/** Answers the page's requests from a folder, under a path of its own. */
async function servedFolder(context, folder) {
  const address = "http://localhost/some/path/";
  await context.route(`${address}*`, (route) =>
    route.fulfill({ path: `${folder}/${route.request().url().slice(address.length)}` }),
  );
  return address;
}

test("the playground's server gives nothing but its own files", async () => {
  const { hostname, port } = new URL(await servedPlayground());
  const statusOf = (path, method) =>
    new Promise((resolve) =>
      request({ hostname, port, path, method }, (response) => resolve(response.resume().statusCode)).end(),
    );
  expect(hostname).toBe("127.0.0.1");
  expect(await statusOf("/main.js")).toBe(200);
  for (const path of ["/../index.js", "/%2e%2e/index.js", "/../../package.json"])
    expect(await statusOf(path)).toBe(404);
  expect(await statusOf("/", "POST")).toBe(405);
});

test("the server compresses, and lets all but the page itself be cached for good", async () => {
  const address = await servedPlayground();
  const page = await fetch(address);
  expect(page.headers.get("cache-control")).toBe("no-cache");
  const main = await (await fetch(address + /main-\w+\.js/.exec(await page.text()))).text();
  const compiler = await (await fetch(address + /compiler-\w+\.js/.exec(main))).text();
  const options = { method: "HEAD", headers: { "Accept-Encoding": "gzip" } };
  const { headers } = await fetch(address + /binaryen-\w+\.js/.exec(compiler), options);
  expect(headers.get("cache-control")).toContain("immutable");
  expect(headers.get("content-encoding")).toBe("gzip");
});

test("the playground links to the licences of what it contains", async () => {
  const address = await servedPlayground();
  const [, link] = /<a href="(.*?)".*>Licences</.exec(await (await fetch(address)).text());
  expect(await (await fetch(address + link)).text()).toContain("@codemirror/view");
});

describe.skipIf(NO_BROWSER)("in Chromium", () => {
  const open = useBrowser();
  const playground = (options) => openPlayground(open, options);

  test("a built page runs from disk, and shows output and errors as text", async () => {
    const { dwasm, path } = sandbox({ "<i>.d": 'print "</script><b>"\nprint 1 + "<u>"' });
    await dwasm("build <i>.d --emit html -o page.html");
    const { page } = await open();
    await page.goto(pathToFileURL(path("page.html")).href);
    await sees(page, "#error", "<i>.d:2:9: runtime error");
    expect(await page.textContent("#output")).toBe("</script><b>\n");
    expect(await page.locator("b, i, u").count()).toBe(0);
  });

  test("a built ES module runs in a page", async () => {
    const script =
      'import { run } from "./twice.js"; run({ input: "21", write: (text) => document.body.append("got " + text) })';
    const { dwasm, path } = sandbox({
      "twice.d": "print readInt * 2",
      "index.html": `<body><script type="module">${script}</script>`,
    });
    await dwasm("build twice.d --emit js");
    const { page, context } = await open();
    await page.goto(`${await servedFolder(context, path("."))}index.html`);
    await sees(page, "body", "got 42");
  });

  test("the playground runs, lists, downloads, compares and profiles, asking no other host", async () => {
    const { page, address, requests, errors } = await playground({ compiles: true });
    await enter(page, 'var keep for i in 1..readInt loop keep := [i] end\nprint "<b>", keep');
    await page.getByLabel("Standard input").fill("500000");
    await page.keyboard.press("Control+Enter");
    await sees(page, "#status", "compiled");
    expect(await page.textContent("#output")).toBe("<b> [500000]\n");

    await page.getByRole("tab", { name: "Tokens" }).click();
    await sees(page, "#listing", "readInt");
    await page.locator("#editor .cm-line").nth(1).hover();
    await sees(page, "#listing .linked", '"<b>"');
    await page.locator("#listing .cm-line").first().hover();
    await sees(page, "#editor .linked", "var keep");
    await page.getByRole("tab", { name: "MIR" }).click();
    await page.locator('#listing[aria-busy="false"]').waitFor();
    const optimised = await page.textContent("#listing");
    await page.selectOption("#pass", "lower");
    await page.locator('#listing[aria-busy="false"]').waitFor();
    expect(await page.textContent("#listing")).not.toBe(optimised);
    await page.getByRole("tab", { name: "MIR" }).press("ArrowRight");
    await sees(page, "#listing", "(module");
    await page.getByLabel("The stage's text").press("Control+End");
    await sees(page, "#listing .folded", "the runtime");
    await page.locator("#editor .cm-line").nth(1).hover();
    await sees(page, "#listing .linked", "call");

    const downloading = page.waitForEvent("download");
    await page.click("#download");
    expect((await downloading).suggestedFilename()).toBe("queens.wasm");
    const { dwasm } = sandbox({ "program.wasm": readFileSync(await (await downloading).path()) });
    expect((await dwasm("run program.wasm", "2")).stdout).toBe("<b> [2]\n");

    await page.click("#compare");
    await sees(page, "#comparison", "The outputs agree");
    await sees(page, "#comparison svg", "memory (MB)");
    expect(await page.locator(".bar, .whisker, polyline").count()).toBe(6);
    await enter(page, "var a := [] for i in 1..300000 loop a[i] := i * i end");
    await page.click("#compare");
    await sees(page, "#comparison", "after that");
    const [peak, plotted] = await page.$eval("#comparison figure", (figure) => {
      const heightOf = (element, name) =>
        Number(figure.querySelector("line").getAttribute("y1")) - element.getAttribute(name);
      const top = [...figure.querySelectorAll("line")].at(-1);
      const scale = [...figure.querySelectorAll(".y-tick")].at(-1).textContent / heightOf(top, "y1");
      return [
        /([\d.]+) MB/.exec(figure.textContent)[1],
        (scale * heightOf(figure.querySelector("circle.size"), "cy")).toFixed(1),
      ];
    });
    expect(plotted).toBe(peak);
    await enter(page, "print readInt");
    await page.locator("#comparison-panel .stale-notice").waitFor();
    await page.getByLabel("Standard input").fill("");
    await page.click("#compare");
    await sees(page, "#comparison", "too short to compare");
    for (const source of ["print readInt + 1", "while readInt is none loop end"]) {
      await enter(page, source);
      await page.click("#compare");
      await sees(page, "#comparison", "needs input");
    }
    await page.click("#stop");

    await enter(
      page,
      'print "once" var sum := func(n) is if n = 0 => return 0 return n + sum(n - 1) end print sum(readInt)',
    );
    await page.getByLabel("Standard input").fill("2000");
    await page.click("#compare");
    await sees(page, "#comparison", "The outputs agree");
    await page.getByLabel("Standard input").fill("50000");
    expect(await outputOfRun(page)).toBe("once\n1250025000\n");

    await enter(page, "var n := 0\nloop\n  n := mod(n + len(str(n)), 1000)\nend");
    await page.click("#profile");
    await page.locator('.heat[title*="making text"]').waitFor();
    await page.click("#stop");
    await sees(page, "#profile-report", "n := mod(n + len(str(n)), 1000)");
    expect(await page.$eval("#profile-report", (report) => report.scrollWidth - report.clientWidth)).toBe(0);
    const shares = (await page.locator(".heat").allTextContents()).map((text) => Number.parseInt(text, 10) || 0);
    expect([shares.length, shares.indexOf(Math.max(...shares))]).toEqual([3, 2]);
    await enter(page, "print 1 / readInt - 1 / 0");
    expect(await page.locator(".heat").count()).toBe(0);
    await page.click("#profile");
    await sees(page, "#error", "division by zero");
    await sees(page, "#profile-report", "print 1 / readInt");
    await page.getByLabel("Standard input").fill("");
    expect(await page.locator(".heat").count()).toBe(0);
    await page.click("#profile");
    await sees(page, "#status", "waiting");
    await page.click("#stop");
    await sees(page, "#profile-report", "print 1 / readInt");

    expect(requests.filter((url) => !url.replace("blob:", "").startsWith(address))).toEqual([]);
    expect(errors).toEqual([]);
  });

  test("the editor assists, errors are underlined as you type, and endless programs stream and stop", async () => {
    const { page } = await playground();
    await enter(page, "var count:=2\nprint count == cou");
    await page.keyboard.press("Control+Space");
    await page.getByRole("option", { name: /^count/ }).click();
    await page.keyboard.press("Control+.");
    await sees(page, "#status", "done");
    await page.click("#format");
    await sees(page, "#status", "Formatted");
    expect(await sourceIn(page)).toBe("var count := 2\nprint count = count\n");
    const name = { position: { x: 80, y: 10 } };
    await page.locator("#editor .cm-line").nth(1).hover(name);
    await sees(page, ".cm-tooltip .hover", "count: int");
    await page
      .locator("#editor .cm-line")
      .nth(1)
      .click({ ...name, modifiers: ["Control"] });
    await sees(page, "#editor .cm-activeLine", "var count");

    await enter(page, "print missing");
    await sees(page, ".cm-lintRange-error", "missing");
    await page.click("#run");
    await sees(page, "#error", "program.d:1:7: error: 'missing' is not declared");
    await page.click("#error .position");
    await page.keyboard.insertText("1 // ");
    await page.locator("#output-panel .stale-notice").waitFor();
    expect(await outputOfRun(page)).toBe("1\n");
    expect(await page.isVisible("#output-panel .stale-notice")).toBe(false);

    await enter(page, 'print "kept" print 1 / 0');
    await page.click("#run");
    await sees(page, "#error", "runtime error: division by zero");
    expect(await page.textContent("#output")).toBe("kept\n");

    await enter(page, 'for i in 1..2500 loop print "line", i end print "last" loop end');
    await page.click("#run");
    await sees(page, "#output", "last");
    await page.keyboard.press("Control+Shift+Enter");
    await sees(page, "#status", "Stopped");

    await enter(page, "var i := 0 loop i := i + 1 print i end");
    await page.click("#run");
    await sees(page, "#output", "earlier output is not shown");
    await page.$eval("#output-panel", (panel) => panel.scrollBy(0, -500));
    await page.locator("#follow").waitFor();
    const view = () => page.textContent("#output");
    const held = await view();
    await enter(page, "print (");
    await page.click("#download");
    await sees(page, "#notices", "There is no module to download");
    expect([await page.isEnabled("#stop"), (await view()) === held]).toEqual([true, true]);
    await page.click("#stop");
    await page.click("#follow");
    expect((await view()) === held).toBe(false);
  });

  test.each([
    ["through the relay", "allow"],
    ["by running again, where there are no service workers", "block"],
  ])("a program waits for typing %s", async (_, serviceWorkers) => {
    const { page, context } = await playground({ serviceWorkers });
    let relayed = 0;
    context.on("response", (response) => (relayed += response.url().includes("typed-line") && response.ok()));
    await enter(page, 'var r := random(1000000) write(str(r) + "? ") print readString, readInt, readInt, readInt, r');
    await page.click("#run");
    await sees(page, "#status", "waiting");
    const drawn = Number.parseInt(await page.textContent("#output"), 10);
    await page.keyboard.type("Ада\n1\n2");
    await page.getByRole("button", { name: "End input" }).click();
    await sees(page, "#status", "Finished");
    expect(await page.textContent("#output")).toBe(`${drawn}? Ада\n1\n2\nАда 1 2 none ${drawn}\n`);
    expect(relayed > 0).toBe(serviceWorkers === "allow");
  });

  test("given input ends where it ends, and a v1 link waits only when asked to", async () => {
    const { page, address } = await playground();
    await enter(page, "print readInt, readInt");
    await page.getByLabel("Standard input").fill("1");
    expect(await outputOfRun(page)).toBe("1 none\n");

    await page.goto(address + toFragment({ ...plainWork("d", "print readInt"), waits: false }));
    await page.locator("#visiting").waitFor();
    expect(await outputOfRun(page)).toBe("none\n");
    await page.getByLabel("then wait for typing").check();
    await page.getByLabel("Standard input").fill(" ");
    await page.click("#run");
    await sees(page, "#status", "waiting");
  });

  test("no example, lesson, language, link or file costs the user any text", async () => {
    const prepare = () => {
      const draft = { language: "d", source: 'print "released"', input: "" };
      if (location.hostname && localStorage.length === 0) localStorage.setItem("dwasm.draft", JSON.stringify(draft));
    };
    const { page, context, address, errors } = await playground({ prepare });
    await sees(page, "#editor", "released");
    await page.getByRole("button", { name: "Take the tour" }).click();
    await enter(page, 'print "in a lesson"');
    await page.click("#next");
    await sees(page, "#lesson", "Lesson 2");
    await page.reload();
    await page.click("#previous");
    await sees(page, "#editor", "in a lesson");
    await page.click("#restart");
    await sees(page, "#editor", "Hello, world!");

    await page.selectOption("#example", "race.dino");
    await page.click("#share");
    const link = await page.inputValue("#link");
    await enter(page, 'print "mine"');
    await page.selectOption("#language", "luna");
    const otherTab = await context.newPage();
    await otherTab.goto(address);
    await enter(otherTab, 'print "other tab"');
    // A write to the storage takes a moment to reach another tab, and a test can switch tabs sooner than that.
    await sees(page, "#example", "other tab");
    await enter(page, 'print "this tab"');

    await page.goto(link);
    await sees(page, "#editor", "raptor");
    expect(await page.inputValue("#language")).toBe("dino");
    expect(await page.textContent("#output")).toBe("");
    await enter(page, "print 7 / 2");
    expect(await outputOfRun(page)).toContain("4");
    await page.goto(address);
    await sees(page, "#editor", "this tab");

    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['\ufeffprint "dropped"\r\n'], "notes.d"));
      return transfer;
    });
    await page.dispatchEvent("#editor .cm-content", "drop", { dataTransfer });
    await sees(page, "#editor", "dropped");
    const downloading = page.waitForEvent("download");
    await page.click("#save");
    expect((await downloading).suggestedFilename()).toBe("notes.d");
    expect(readFileSync(await (await downloading).path(), "utf8")).toBe('print "dropped"\n');
    await page.setInputFiles("#file", { name: "a.png", mimeType: "image/png", buffer: Buffer.from([137, 0, 0]) });
    await sees(page, "#status", "Cannot open a.png: it is not text");

    await page.reload();
    expect(await ownPrograms(page)).toEqual([
      'draft: print "released"',
      "from a link: print 7 / 2",
      'my printing: print "in a lesson"',
      'notes: print "dropped"',
      'race: print "other tab"',
      'race 2: print "this tab"',
    ]);
    expect(errors).toEqual([]);
  });

  test("a fast typist loses no edit to a link, in a browser that rations the address", async () => {
    const prepare = () => {
      const replaceState = history.replaceState.bind(history);
      window.ration = 1;
      history.replaceState = (...given) => {
        if (window.ration-- <= 0) throw new DOMException("too many calls", "SecurityError");
        replaceState(...given);
      };
    };
    const { page, address, errors } = await playground({ prepare });
    await page.goto(
      address +
        readText("wasm-tests/stored/format-1/link.txt")
          .trim()
          .replace(/^[^#]*/, ""),
    );
    await page.locator("#visiting").waitFor();
    await page.getByLabel("Source code").press("Control+a");
    await page.keyboard.type("// typed in haste");
    await page.reload();
    expect(await sourceIn(page)).toBe("// typed in haste");

    await page.getByLabel("Source code").press("End");
    await page.keyboard.type(" again");
    await page.click("#share");
    await page.evaluate(() => Object.assign(window, { ration: 1 }));
    await page.waitForURL(await page.inputValue("#link"));
    expect(errors).toEqual([]);
  });

  test("a link opens even while the address, which lags behind an edit, still shows that link", async () => {
    const { page } = await playground();
    await enter(page, 'print "shared"');
    await page.click("#share");
    const link = await page.inputValue("#link");
    await page.waitForURL(link);
    await page.evaluate(() => Object.assign(history, { replaceState() {} }));
    await enter(page, 'print "edited"');
    await page.goto(link);
    await sees(page, "#editor", "shared");
    expect(await ownPrograms(page)).toContain('queens: print "edited"');
  });

  test("the static folder works under any path, at phone width, and before Binaryen arrives", async () => {
    const { path } = sandbox();
    execFileSync(process.execPath, ["--import", "tsx", "scripts/export-playground.ts", path("site")], { cwd: ROOT });
    const { page, context } = await open({ viewport: { width: 360, height: 700 } });
    const address = await servedFolder(context, path("site"));
    const held = new Promise((resolve) => context.route("**/binaryen-*.js", resolve));
    await page.goto(`${address}index.html`);
    await page.click("#run");
    await sees(page, "#status", "interpreted");
    await sees(page, "#output", "92 solutions");
    await sees(page, "#loading", "Loading");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    await (await held).fallback();
    await sees(page, "#loading", "ready");
    await page.click("#run");
    await sees(page, "#status", "compiled");
  });
});
