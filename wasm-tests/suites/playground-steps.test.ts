// The playground's Steps tab: the layout of its picture, and the whole of it in Chromium.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { layOut } from "../../src/playground/stepping/layout.js";
import { NO_BROWSER, useBrowser } from "../support/browser.js";
import { enter, faintTexts, isInSight, openPlayground, sees } from "../support/playground.js";

test("in any heap, no boxes overlap, and each arrow leads from its row to the edge of its box", () => {
  const box = fc.record({ width: fc.integer({ min: 70, max: 250 }), height: fc.integer({ min: 40, max: 200 }) });
  const pairs = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 15 });
  const property = fc.property(fc.array(box, { minLength: 2, maxLength: 8 }), pairs, (sizes, others) => {
    const references = [
      ...sizes.slice(1).map((_, index) => ({ from: index >> 1, to: index + 1, drop: 30 })),
      ...others.map(([from, to]) => ({ from: from % sizes.length, to: 1 + (to % (sizes.length - 1)), drop: 30 })),
    ];
    const { boxes, arrows, width, height } = layOut(sizes, references);
    const holds = (outer, x, y) =>
      x >= outer.x && x <= outer.x + outer.width && y >= outer.y && y <= outer.y + outer.height;
    const overlap = (a, b) =>
      a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
    expect(boxes.filter((a) => a.x < 0 || a.y < 0 || a.x + a.width > width || a.y + a.height > height)).toEqual([]);
    for (const [index, { from, to }] of references.entries()) {
      const { start, path } = arrows[index];
      const [, x, y, lastX = x] = /([\d.]+),([\d.]+)(?:H([\d.]+))?$/.exec(path);
      expect(path).not.toMatch(/NaN|Infinity/);
      expect([holds(boxes[from], start.x, start.y), start.y - boxes[from].y]).toEqual([true, 30]);
      expect(holds(boxes[to], Number(lastX), Number(y))).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

describe.skipIf(NO_BROWSER)("in Chromium", () => {
  const open = useBrowser();
  const texts = (page, selector) => page.locator(selector).allTextContents();
  const settled = (page) => page.locator('#steps-panel[aria-busy="false"] .canvas').waitFor();
  const press = async (page, ...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
  };
  /** The id of the box that a variable's arrow leads to, found as the keyboard does. */
  const boxOf = async (page, name) => {
    await page.locator(`.call .row[title^="${name}:"] button`).first().press("Enter");
    return page.getAttribute("#picture .box:focus", "data-box");
  };

  test("the lesson shows sharing on a phone, by keyboard, forwards and back, in both themes", async () => {
    const { page, requests, errors } = await openPlayground(open, { viewport: { width: 390, height: 740 } });
    await page.selectOption("#example", "tour/sharing");
    expect(requests.filter((url) => /stepper|picture/.test(url))).toEqual([]);
    await page.click("#step");
    await press(page, "ArrowRight", "F10", "F11", "ArrowRight", "ArrowRight");
    expect(await texts(page, "#step-output")).toEqual(["[100, 2, 3] [100, 2, 3] [1, 2, 3]\n"]);
    await press(page, "ArrowLeft");
    expect(await texts(page, ".current-statement, #step-output")).toEqual(["print a, b, c", ""]);
    expect(await texts(page, ".row.changed .value")).toEqual(["100"]);
    const [a, b, c] = [await boxOf(page, "a"), await boxOf(page, "b"), await boxOf(page, "c")];
    expect([a === b, a === c, await page.locator(".arrow").count()]).toEqual([true, false, 3]);
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      expect(await page.evaluate(faintTexts), colorScheme).toEqual([]);
    }
    expect(await page.$eval("html", ({ scrollWidth, scrollHeight }) => [scrollWidth, scrollHeight])).toEqual([
      390, 740,
    ]);

    await page.locator("#step-slider").focus();
    await press(page, "End");
    await sees(page, "#step-remark", "has ended");
    await press(page, "Home");
    expect(await texts(page, ".current-statement")).toEqual(["var a := [1, 2, 3]"]);

    // Both a changed captured variable and the last statement of this line are far off to the right.
    const counter = "var make := func is var n := 0 return {add := func is n := 7 end} end";
    await enter(page, `${counter} var counter := make() counter.add()`);
    await page.click("#step");
    await press(page, "F10", "F10", "F11", "F11");
    expect(await texts(page, ".current-statement, .variable .changed .value")).toEqual(["counter.add()", "7"]);
    for (const selector of [".current-statement", ".variable .changed .value"])
      expect(await isInSight(page, selector), selector).toBe(true);

    await page.setViewportSize({ width: 740, height: 360 });
    for (const pane of ["#lesson", "#program", "#results"])
      expect((await page.locator(pane).boundingBox()).width, `${pane}, sideways`).toBeGreaterThan(150);
    expect(errors).toEqual([]);
  });

  test("breakpoints, cycles, folding, input, an error and an endless loop", async () => {
    const { page, errors } = await openPlayground(open);
    const lines = [
      'var big := [], ring := {name := "<b>", next := none}',
      "ring.next := ring",
      "for i in 1..50 loop big[i] := i end",
      "var half := func(n) is",
      "",
      "    return 10 / n",
      "end",
      "print half(readInt), half(0)",
    ];
    await enter(page, lines.join("\n"));
    await page.locator("#editor .cm-lineNumbers .cm-gutterElement", { hasText: /^5$/ }).click();
    await page.click("#step");
    await page.locator("#step-typed:focus").waitFor();
    await page.keyboard.type("5\n");
    await sees(page, "#step-remark", "breakpoint on line 6");
    expect(await texts(page, ".breakpoint, .call .title span")).toEqual(["6", "half", "top level"]);
    expect(await texts(page, ".tuple .value")).toEqual(['"<b>"', ""]);
    await page.locator(".tuple .reference").press("Enter");
    expect(await page.getAttribute("#picture .box:focus", "data-box")).toBe(await boxOf(page, "ring"));
    await page.getByRole("button", { name: "40 more" }).press("Enter");
    await settled(page);
    expect(await page.locator(".array:focus .row").count()).toBe(50);

    await page.click("#step-out");
    await sees(page, "#step-remark", "gave 2");
    for (const remark of ["breakpoint", "division by zero"]) {
      await page.click("#step-continue");
      await sees(page, "#step-remark", remark);
    }
    await sees(page, ".current-line.failed", "10 / n");
    await page.click("#step-rewind");
    await sees(page, "#step-remark", "breakpoint");
    expect(await page.locator('.row[title^="n: 0"]').count()).toBe(1);

    await page.getByLabel("Source code").press("Control+Home");
    await page.keyboard.insertText("loop end\n");
    await page.locator("#steps-panel .stale-notice").waitFor();
    expect(await texts(page, ".breakpoint, .current-line")).toEqual(["7"]);
    await page.click("#step");
    await page.getByRole("button", { name: "Pause" }).click();
    await sees(page, "#step-remark", "Line 1 is next");
    await page.click("#stop");
    expect(await texts(page, ".box, .current-line")).toEqual([]);

    await enter(page, "print (");
    await page.keyboard.press("F10");
    await sees(page, "#step-error", "error");
    expect(errors).toEqual([]);
  });
});
