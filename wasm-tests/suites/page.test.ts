// The page that `--emit html` writes, with a program that reads, and one that never ends.

import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { NO_BROWSER, useBrowser } from "../support/browser.js";
import { sandbox } from "../support/command.js";

describe.skipIf(NO_BROWSER)("a built page", () => {
  const open = useBrowser();

  test("offers a field for input, and runs again with what is typed", async () => {
    const { dwasm, path } = sandbox({ "a.d": 'print "two numbers?" print readInt / readInt' });
    await dwasm("build a.d --emit html");
    const { page } = await open();
    const outcome = async () => {
      await page.waitForSelector("body:not([data-state=running])");
      return [await page.textContent("#output"), await page.textContent("#error")];
    };
    const runWith = async (input) => {
      await page.getByLabel("Input").fill(input);
      await page.getByRole("button", { name: "Run" }).click();
      return outcome();
    };
    await page.goto(pathToFileURL(path("a.html")).href);
    expect(await outcome()).toEqual(["two numbers?\n", ""]);
    expect(await runWith("1 0")).toEqual(["two numbers?\n", expect.stringContaining("division by zero")]);
    expect(await runWith("84\n2")).toEqual(["two numbers?\n42\n", ""]);
  });

  test("shows all that was printed before an endless loop", async () => {
    const { dwasm, path } = sandbox({ "a.d": 'for i in 1..5000 loop print i end write("la") write("st") loop end' });
    await dwasm("build a.d --emit html");
    const { page } = await open();
    await page.goto(pathToFileURL(path("a.html")).href);
    await page.locator("#output", { hasText: "last" }).waitFor();
    expect(await page.textContent("#output")).toBe(`${Array.from({ length: 5000 }, (_, i) => i + 1).join("\n")}\nlast`);
  });
});
