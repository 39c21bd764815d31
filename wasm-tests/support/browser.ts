// A real Chromium for the tests. Without one they are skipped, except in CI, where they fail.

import type { Browser } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { findChromium, launchChromium } from "../../scripts/chromium.js";

export const NO_BROWSER = findChromium() === undefined && !process.env.CI;

/** Call it in a `describe`. Gives a function that opens a page with fresh storage, and records where it sends requests. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  return async (options = {}) => {
    const context = await browser.newContext(options);
    onTestFinished(() => context.close());
    context.setDefaultTimeout(60_000);
    const requests = [];
    const errors = [];
    context.on("request", (request) => requests.push(request.url()));
    context.on("weberror", (error) => errors.push(error.error().message));
    return { page: await context.newPage(), context, requests, errors };
  };
}
