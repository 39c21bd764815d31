// Runs in a browser, for check-playground.ts: opens the playground in a frame, and uses each of its parts once.

const PATIENCE_MS = 60_000;

const frame = Object.assign(document.createElement("iframe"), { width: "1280", height: "720" });
const errors: string[] = [];

function find<Type extends HTMLElement>(selector: string): Type {
  const element = frame.contentDocument?.querySelector<Type>(selector);
  if (!element) throw new Error(`the playground has no ${selector}`);
  return element;
}

async function load(): Promise<void> {
  frame.src = "some/path/index.html";
  await new Promise((resolve) => document.body.appendChild(frame).addEventListener("load", resolve));
  frame.contentWindow?.addEventListener("error", ({ message }) => errors.push(message));
  frame.contentWindow?.addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));
}

async function sees(selector: string, text: string): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!find(selector).textContent.includes(text)) {
    if (performance.now() > deadline)
      throw new Error(`${selector} says "${find(selector).textContent}", not "${text}"`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

function fill(selector: string, value: string): void {
  find<HTMLInputElement>(selector).value = value;
  for (const type of ["input", "change"]) find(selector).dispatchEvent(new Event(type));
}

function paste(text: string): void {
  const event = Object.assign(new Event("paste"), { clipboardData: { getData: () => text } });
  find("#editor .cm-content").dispatchEvent(event);
}

/** Gives the errors that the page did not catch. */
export default async function visit(): Promise<string[]> {
  await load();
  find("#accept").click();
  await sees("#loading", "ready");
  find("#run").click();
  await sees("#status", "compiled");
  await sees("#output", "Hello, world!");

  fill("#example", "tour/input");
  find("#run").click();
  await sees("#status", "waiting");
  await sees("#output", "Your name? ");
  fill("#typed", "Ада\n42\n");
  find("#end-input").click();
  await sees("#output", "Your name? Ада\nHello, Ада\nA number? 42\nA number? \nThey add up to 42\n");

  fill("#example", "tour/errors");
  find("#run").click();
  await sees("#error", "division by zero");

  fill("#example", "tour/memory");
  find("#compare").click();
  await sees("#comparison", "The outputs agree");
  await sees("#comparison svg", "collections");
  find("#wat-tab").click();
  await sees("#listing", "(func");

  find("#new").click();
  paste("var sum := func(n) is if n=0 => return 0 return n + sum(n - 1) end print sum(100000)");
  find("#format").click();
  await sees("#status", "Formatted");
  await load();
  await sees("#editor", "n = 0");
  await sees("#loading", "ready");
  find("#run").click();
  await sees("#output", "5000050000");
  return errors;
}
