// Built pages and the playground, in Chromium.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { NO_BROWSER, useBrowser } from "../support/browser.js";
import { sandbox, watch } from "../support/command.js";
import { ROOT } from "../support/programs.js";

async function servedPlayground(box = sandbox()) {
  return /http:\S+/.exec(await watch(box.start("playground --port 0").stdout)("\n"))[0];
}

/** Answers the page's requests from a folder, under a path of its own. */
async function servedFolder(context, folder) {
  const address = "http://localhost/some/path/";
  await context.route(`${address}*`, (route) =>
    route.fulfill({ path: `${folder}/${route.request().url().slice(address.length)}` }),
  );
  return address;
}

async function enter(page, source) {
  await page.getByLabel("Source code").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(source);
}

const sees = (page, selector, text) => page.locator(selector, { hasText: text }).waitFor();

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

describe.skipIf(NO_BROWSER)("in Chromium", () => {
  const open = useBrowser();

  async function playground(options) {
    const opened = await open(options);
    const address = await servedPlayground();
    await opened.page.goto(address);
    return { ...opened, address };
  }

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

  test("the playground runs, lists, downloads and compares, asking no other host", async () => {
    const { page, address, requests, errors } = await playground();
    await sees(page, "#loading", "ready");
    await enter(page, 'var keep for i in 1..readInt loop keep := [i] end print "<b>", keep');
    await page.getByLabel("Standard input").fill("500000");
    await page.keyboard.press("Control+Enter");
    await sees(page, "#status", "compiled");
    expect(await page.textContent("#output")).toBe("<b> [500000]\n");

    await page.getByRole("tab", { name: "IR" }).click();
    await sees(page, "#ir", "keep");
    await page.keyboard.press("ArrowRight");
    await sees(page, "#wat", "(module");

    const downloading = page.waitForEvent("download");
    await page.click("#download");
    const { dwasm } = sandbox({ "program.wasm": readFileSync(await (await downloading).path()) });
    expect((await dwasm("run program.wasm", "2")).stdout).toBe("<b> [2]\n");

    await page.click("#compare");
    await sees(page, "#comparison-panel", "The outputs agree");
    expect(await page.locator(".bar, polyline").count()).toBe(4);
    expect(requests.filter((url) => !url.replace("blob:", "").startsWith(address))).toEqual([]);
    expect(errors).toEqual([]);
  });

  test("errors are underlined as you type, and endless programs stream and stop", async () => {
    const { page } = await playground();
    await enter(page, "print missing");
    await sees(page, ".cm-lintRange-error", "missing");
    await page.click("#run");
    await sees(page, "#error", "program.d:1:7: error: 'missing' is not declared");

    await sees(page, "#loading", "ready");
    await enter(page, 'print "kept" print 1 / 0');
    await page.click("#run");
    await sees(page, "#error", "runtime error: division by zero");
    expect(await page.textContent("#output")).toBe("kept\n");

    for (const [source, shown] of [
      ['print "waiting" loop end', "waiting"],
      ['loop print "again" end', "earlier output is not shown"],
    ]) {
      await enter(page, source);
      await page.click("#run");
      await sees(page, "#output", shown);
      await page.click("#stop");
      await sees(page, "#status", "Stopped");
    }
  });

  test("the draft survives a reload, and a shared link neither runs nor replaces it", async () => {
    const { page: author } = await playground();
    await author.selectOption("#example", "race.dino");
    await author.click("#share");
    const link = await author.inputValue("#link");

    const { page } = await open();
    await page.goto(link.replace(/#.*/, ""));
    await enter(page, 'print "mine"');
    await page.reload();
    await sees(page, ".cm-content", "mine");
    await page.goto(link);
    await page.reload();
    await sees(page, ".cm-content", "raptor");
    expect(await page.inputValue("#language")).toBe("dino");
    expect(await page.textContent("#status")).toBe("Ctrl-Enter runs the program.");
    await enter(page, "print 7 / 2");
    await page.click("#run");
    await sees(page, "#output", "4");
    await page.goto(link.replace(/#.*/, ""));
    await sees(page, ".cm-content", "mine");
  });

  test("the static folder works under any path, at phone width, and before Binaryen arrives", async () => {
    const { path } = sandbox();
    execFileSync(process.execPath, ["--import", "tsx", "scripts/export-playground.ts", path("site")], { cwd: ROOT });
    const { page, context } = await open({ viewport: { width: 360, height: 700 } });
    const address = await servedFolder(context, path("site"));
    const held = new Promise((resolve) => context.route("**/binaryen.js", resolve));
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
