// Steps that the browser tests of the playground share.

import { sandbox, watch } from "./command.js";

export async function servedPlayground(box = sandbox()) {
  return /http:\S+/.exec(await watch(box.start("playground --port 0").stdout)("\n"))[0];
}

/** `open` is from `useBrowser`. Binaryen is most of the cost of a visit, and without it Run uses the interpreter. */
export async function openPlayground(open, { compiles = false, prepare = () => {}, ...options } = {}) {
  const opened = await open(options);
  if (!compiles) await opened.context.route("**/binaryen-*.js", (route) => route.abort());
  await opened.context.addInitScript(prepare);
  const address = await servedPlayground();
  await opened.page.goto(address);
  if (compiles) await sees(opened.page, "#loading", "ready");
  return { ...opened, address };
}

/** Puts this in the place of the whole source. */
export async function enter(page, source) {
  await page.getByLabel("Source code").press("Control+a");
  await page.keyboard.insertText(source);
}

export const sees = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
export const sourceIn = async (page) => (await page.locator("#editor .cm-line").allTextContents()).join("\n");
export const ownPrograms = (page) => page.locator('optgroup[label="Your programs"] option').allTextContents();

/** Whether the element's start is on the screen, with nothing over it. */
export function isInSight(page, selector) {
  return page.$eval(selector, (element) => {
    const { left, top, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(left + 2, top + height / 4));
  });
}

export async function outputOfRun(page) {
  await page.click("#run");
  await sees(page, "#status", "Finished");
  return page.textContent("#output");
}

/**
 * Runs in the page. Gives each piece of text whose contrast with what is behind it is under the 4.5 that WCAG asks for.
 * The editor draws its selection apart from the text, so that is counted as behind all the text of its editor.
 */
export function faintTexts() {
  const channels = (colour) => [...colour.match(/[\d.]+/g).map(Number), 1].slice(0, 4);
  const over = (below, colour) => {
    const above = channels(colour);
    return below.map((value, index) => value + (above[index] - value) * above[3]);
  };
  const luminance = (rgb) => {
    const [r, g, b] = rgb.map((value) => (value <= 10 ? value / 3294 : ((value / 255 + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const backdrop = (element) => {
    const { backgroundColor, backgroundImage } = getComputedStyle(element);
    const below = element === document.body ? [255, 255, 255] : backdrop(element.parentElement);
    const selection = element.matches(".cm-scroller") && element.querySelector(".cm-selectionBackground");
    const gradient = /gradient.*?(rgba?\(.*?\))/.exec(backgroundImage)?.[1];
    return [backgroundColor, gradient, selection && getComputedStyle(selection).backgroundColor]
      .filter(Boolean)
      .reduce(over, below);
  };
  const hasText = (element) =>
    element.matches("input.cm-textfield") ||
    [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
  return [...document.body.querySelectorAll("*")]
    .filter(
      (element) =>
        hasText(element) &&
        element.checkVisibility({ visibilityProperty: true }) &&
        !element.matches(":disabled, .cm-gutterElement"),
    )
    .flatMap((element) => {
      const behind = backdrop(element);
      const [a, b] = [luminance(behind), luminance(over(behind, getComputedStyle(element).color))];
      const contrast = Math.max(a / b, b / a);
      return contrast < 4.5
        ? `${element.className || element.tagName} "${element.textContent}": ${contrast.toFixed(1)}`
        : [];
    });
}
