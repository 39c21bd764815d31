// The playground in Chromium, as a student uses it: by keyboard, across tabs and reloads, in both themes, and on a phone.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { NO_BROWSER, useBrowser } from "../support/browser.js";
import {
  enter,
  faintTexts,
  isInSight,
  openPlayground,
  outputOfRun,
  ownPrograms,
  sees,
  sourceIn,
} from "../support/playground.js";

async function savedFile(page) {
  const downloading = page.waitForEvent("download");
  await page.click("#save");
  const download = await downloading;
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

const openFile = (page, name, content) =>
  page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(content) });

describe.skipIf(NO_BROWSER)("in Chromium", () => {
  const open = useBrowser();

  test("options, links and files outlast a reload, and an edit to one replaces no other", async () => {
    const { page, address, errors } = await openPlayground(open);
    await page.getByLabel("-O0").check();
    await page.reload();
    expect([await page.getByLabel("-O0").isChecked(), await ownPrograms(page)]).toEqual([true, []]);

    await enter(page, "print 1");
    await page.click("#rename");
    await page.keyboard.type("mine\n");
    await page.click("#share");
    const link = await page.inputValue("#link");
    await page.goto(`${link}).`);
    await page.locator("#visiting").waitFor();
    expect(await page.getByLabel("-O0").isChecked()).toBe(true);
    await enter(page, "print 2");

    await openFile(page, "same.txt", "print 1");
    await sees(page, "#example", "same");
    await enter(page, "print 3");
    expect(await savedFile(page)).toEqual(["same.txt", "print 3"]);
    await openFile(page, "old.d", [0x2f, 0x2f, 0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2]);
    await sees(page, "#notices", "is not UTF-8");
    await page.reload();
    expect(await savedFile(page)).toEqual(["old.d", "//Привет"]);
    expect(await ownPrograms(page)).toEqual([
      "from a link: print 2",
      "mine: print 1",
      "old: //Привет",
      "same: print 3",
    ]);

    await page.goto(link.slice(0, -20));
    await sees(page, "#notices", "damaged");
    await page.goto(`${address}#tour`);
    await page.click("#next");
    await page.click("#next");
    await page.goBack();
    await sees(page, "#lesson", "Lesson 2");

    await page.evaluate(() => {
      for (let size = 2 ** 23, key = 0; size >= 1; size /= 2) {
        try {
          localStorage.setItem(String(key++), "x".repeat(size));
        } catch {}
      }
    });
    await page.click("#new");
    await enter(page, `print "${"no room ".repeat(20)}"`);
    await sees(page, "#notices", 'will lose your work on "untitled"');
    await page.selectOption("#example", "queens.d");
    expect(await page.textContent("#status")).not.toContain("kept");
    expect(errors).toEqual([]);
  });

  test("the keys do what the page says, and all its text can be read in both themes", async () => {
    const { page, errors } = await openPlayground(open);
    const { keyboard } = page;
    const afterEnter = async (source, letter) => {
      await enter(page, source);
      await keyboard.type(letter);
      await page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)").waitFor();
      // A list takes no keys for a moment after it opens.
      await page.waitForTimeout(150);
      await keyboard.press("Enter");
      return sourceIn(page);
    };
    expect(await afterEnter("print 1 is in", "t")).toBe("print 1 is int\n");
    expect(await afterEnter("var count print cou", "n")).toBe("var count print count");
    await page.selectOption("#language", "l4850");
    expect(await afterEnter("assign 1 to stack assign 2 to ", "s")).toBe("assign 1 to stack assign 2 to s\n");
    await page.selectOption("#language", "d");

    await enter(page, 'var f := func is // "a"\n    for 1..2 loop\n        print "a"\nend\nf()');
    await sees(page, ".cm-lintRange-error", "for");
    await page.locator(".cm-lint-marker-info").waitFor();
    await keyboard.press("F8");
    await keyboard.press("F1");
    await sees(page, "#status", "this 'for' has no 'end'");
    await page.click("#run");
    await sees(page, "#error", "note:");
    await page.getByLabel("Source code").press("Control+f");
    await keyboard.type("for");
    await page.getByLabel("Source code").press("Control+a");
    await page.locator(".cm-lintRange-error").hover();
    await page.locator(".cm-diagnosticAction").first().waitFor();
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      expect(await page.evaluate(faintTexts), colorScheme).toEqual([]);
    }
    await page.getByRole("button", { name: "Insert 'end' after line 3" }).click();
    await sees(page, "#status", "done");
    expect(await outputOfRun(page)).toBe("a\na\n");

    await enter(page, "print 1");
    await keyboard.press("Tab");
    expect(await sourceIn(page)).toBe("    print 1");
    await keyboard.press("Escape");
    await keyboard.press("Tab");
    expect(await page.locator("#editor .cm-content:focus").count()).toBe(0);
    await page.getByRole("button", { name: "Keys" }).click();
    await sees(page, "dialog", "Escape, then Tab");
    expect(errors).toEqual([]);
  });

  test("on a phone the lesson, the cursor and a report's underline stay in sight", async () => {
    const { page } = await openPlayground(open, { viewport: { width: 390, height: 700 } });
    await page.click("#accept");
    await enter(page, `print "a line that is too long for so narrow a screen", missing${"\n".repeat(40)}`);
    await page.click("#run");
    await sees(page, "#error", "not declared");
    for (const selector of ["#lesson-text", "#next", "#error .underline"])
      expect(await isInSight(page, selector), selector).toBe(true);
    await page.click("#error .position");
    await expect
      .poll(() => isInSight(page, "#editor .cm-lintRange-error").catch(() => false), { timeout: 20_000 })
      .toBe(true);
    expect(await page.$eval("html", ({ scrollWidth, scrollHeight }) => [scrollWidth, scrollHeight])).toEqual([
      390, 700,
    ]);
  });
});
