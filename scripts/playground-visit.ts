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
  const shown = (): string | undefined => frame.contentDocument?.querySelector(selector)?.textContent;
  while (!shown()?.includes(text)) {
    if (performance.now() > deadline) throw new Error(`${selector} says "${shown()}", not "${text}"`);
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

function press(key: string, modifiers: KeyboardEventInit = {}): void {
  find("#editor .cm-content").dispatchEvent(new KeyboardEvent("keydown", { key, cancelable: true, ...modifiers }));
}

/** Starts a new program, and leaves the cursor at its end. */
function write(source: string): void {
  find("#new").click();
  paste(source);
}

async function tryEditor(): Promise<void> {
  write("var f := func is\n    for 1..2 loop\n        print 1\nend\nf()");
  await sees("#editor .cm-lintRange-error", "for");
  press("F1");
  await sees("#status", "this 'for' has no 'end'");
  press(".", { ctrlKey: true });
  await sees("#editor", "print 1    end");
  find("#ir-tab").click();
  await sees("#listing", "call f");
  press("ArrowLeft");
  await sees("#editor .linked", "f()");
  await sees("#listing .linked", "call f");

  write("var count := 1 print cou");
  press(" ", { ctrlKey: true });
  await sees(".cm-tooltip-autocomplete", "count");
  find(".cm-tooltip-autocomplete li").dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
  await sees("#editor .cm-line", "print count");

  write('for i in 1..2500 loop print i end print "last" loop end');
  find("#run").click();
  await sees("#output", "2500\nlast");
  find("#stop").click();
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
  find("#profile").click();
  await sees("#profile-report", "listOf");
  await sees("#editor .cm-heat", "%");
  find("#wat-tab").click();
  await sees("#listing", "(func");

  fill("#example", "tour/sharing");
  find("#step").click();
  await sees("#picture", "top level");
  find("#step-continue").click();
  await sees("#step-output", "[100, 0, 3]");
  find("#step-back").click();
  await sees("#editor .current-statement", "print a, b, c");
  await sees("#picture .array", "100");

  await tryEditor();
  write("var sum := func(n) is if n=0 => return 0 return n + sum(n - 1) end print sum(100000)");
  find("#format").click();
  await sees("#status", "Formatted");
  await load();
  await sees("#editor", "n = 0");
  await sees("#loading", "ready");
  find("#run").click();
  await sees("#output", "5000050000");
  return errors;
}
