// Bundles the library with esbuild, Vite and webpack, with no setting but what says what to make, and runs each result.

import { equal, match, ok, rejects } from "node:assert/strict";
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Browser } from "playwright-core";
import { checkTypes, DOUBLER } from "./install.js";
import type { Project } from "./project.js";

/** Vite 6 builds with Rollup. Vite 8, which builds with Rolldown, is in the checkout because Vitest needs it. */
export const BUNDLERS = ["vite@6.4.6", "webpack@5.114.1", "webpack-cli@7.3.3"];
const VITES = { "Vite 6": "node_modules/vite/bin/vite.js", "Vite 8": resolve("node_modules/vite/bin/vite.js") };

const HTML = '<!doctype html><body><script type="module" src="./main.js"></script>';

/** A page that shows what `answer.js` gives, both on its own thread and in a worker. */
function pageIn(folder: string, answer: string): Record<string, string> {
  return {
    [`${folder}/answer.js`]: answer,
    [`${folder}/index.html`]: HTML,
    [`${folder}/worker.js`]:
      'import { answer } from "./answer.js"; answer().catch(String).then((text) => postMessage(text));',
    [`${folder}/script.js`]: 'import { answer } from "./answer.js"; answer().then(console.log);',
    [`${folder}/main.js`]: `
      import { answer } from "./answer.js";
      const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      const fromWorker = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
      Promise.all([answer().catch(String), fromWorker]).then((texts) => (document.body.innerHTML = "<p>" + texts));`,
  };
}

const COMPILES = `
  import { compile, RuntimeError } from "dwasm";
  import { run } from "dwasm/runtime";
  export async function answer() {
    let output = "";
    const { wasm } = await compile("print 6 * 7 print 1 / 0");
    const error = await run(wasm, { write: (text) => (output += text) }).catch((error) => error);
    return error instanceof RuntimeError ? output.trim() : String(error);
  }`;

const IMPORTS_PROGRAM = `
  import { instantiate } from "./doubler.d";
  export const answer = async () => (await instantiate({ imports: { log() {} } })).twice(21);`;

async function checkPage(browser: Browser, address: string, folder?: string): Promise<void> {
  const context = await browser.newContext();
  if (folder !== undefined) {
    await context.route("**", (route) => {
      const path = folder + new URL(route.request().url()).pathname.replace(/\/$/, "/index.html");
      return route.fulfill({ path }).catch(() => route.abort());
    });
  }
  const page = await context.newPage();
  const failed = new Promise((_, reject) => context.on("weberror", (error) => reject(error.error())));
  await page.goto(address);
  equal(await Promise.race([page.textContent("p", { timeout: 60_000 }), failed]), "42,42", folder ?? address);
  await context.close();
}

/** No request is made: the folder answers them all. */
const checkFolder = (browser: Browser, folder: string): Promise<void> =>
  checkPage(browser, "http://localhost/", folder);

export async function checkEsbuild(project: Project, browser: Browser): Promise<void> {
  project.write({
    ...pageIn("esbuild", COMPILES),
    "esbuild/out/index.html": HTML,
    "esbuild/sum.d": "print readInt + readInt",
    "esbuild/uses.js": 'import { run } from "./sum.js"; run({ input: "40 2" });',
  });
  const esbuild = (entry: string, flags: string): Promise<string> =>
    project.run(resolve("node_modules/.bin/esbuild"), [`esbuild/${entry}`, "--bundle", ...flags.split(" ")]);
  await esbuild("main.js", "--format=esm --splitting --outdir=esbuild/out");
  await esbuild("worker.js", "--outdir=esbuild/out");
  await checkFolder(browser, project.path("esbuild/out"));
  await esbuild("script.js", "--platform=node --outfile=esbuild/script.cjs");
  equal(await project.node("esbuild/script.cjs"), "42\n");
  // A built program that is bundled into another is not the one that was started.
  await project.tool("dwasm", "build", "esbuild/sum.d", "--emit", "js");
  await esbuild("uses.js", "--platform=node --format=esm --outfile=esbuild/uses.mjs");
  equal(await project.node("esbuild/uses.mjs"), "42\n");
  equal(await project.node("-e", 'require("./esbuild/answer.js").answer().then(console.log)'), "42\n");
}

export async function checkWebpack(project: Project, browser: Browser): Promise<void> {
  project.write({
    ...pageIn("webpack", COMPILES),
    "webpack/out/index.html": HTML.replace('type="module"', "defer"),
    "webpack/node/package.json": "{}",
  });
  // Minifying would take most of this check's time.
  const webpack = (entry: string, flags: string): Promise<string> =>
    project.tool(
      "webpack",
      `./webpack/${entry}`,
      "--mode=production",
      "--no-optimization-minimize",
      ...flags.split(" "),
    );
  await webpack("main.js", "-o webpack/out");
  await checkFolder(browser, project.path("webpack/out"));
  await webpack("script.js", "--target=node -o webpack/node");
  equal(await project.node("webpack/node/main.js"), "42\n");
}

async function withDevServer(
  project: Project,
  vite: string,
  root: string,
  use: (address: string) => Promise<void>,
): Promise<void> {
  const env = { ...process.env, NO_COLOR: "1" };
  const words = [vite, root, "--host", "127.0.0.1", "--port", "0"];
  const server = spawn(process.execPath, words, { cwd: project.folder, env, stdio: ["pipe", "pipe", "ignore"] });
  try {
    const address = await new Promise<string>((resolve, reject) => {
      server.stdout.on("data", (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)?.[0] ?? ""));
      server.on("exit", () => reject(new Error("Vite's server did not start")));
    });
    await use(address);
  } finally {
    server.kill();
  }
}

export async function checkVite(project: Project, browser: Browser): Promise<void> {
  project.write({
    ...pageIn("vite", COMPILES),
    "vite/library.config.js": `export default { build: { lib: { entry: "script.js", formats: ["cjs"], fileName: () => "script.cjs" } } };`,
  });
  for (const vite of Object.values(VITES)) {
    await project.node(vite, "build", "vite");
    await checkFolder(browser, project.path("vite/dist"));
    await withDevServer(project, vite, "vite", (address) => checkPage(browser, address));
    await project.node(vite, "build", "vite", "-c", "vite/library.config.js");
    equal(await project.node("vite/dist/script.cjs"), "42\n");
  }
}

export async function checkVitePlugin(project: Project, browser: Browser): Promise<void> {
  const config = 'import dwasm from "dwasm/vite";\nexport default { plugins: [dwasm()] };';
  project.write({ ...pageIn("plugin", IMPORTS_PROGRAM), "plugin/vite.config.js": config });
  for (const [name, vite] of Object.entries(VITES)) {
    project.write({ "plugin/doubler.d": DOUBLER });
    await project.node(vite, "build", "plugin");
    await checkFolder(browser, project.path("plugin/dist"));
    const assets = readdirSync(project.path("plugin/dist/assets")).map((file) =>
      project.path(`plugin/dist/assets/${file}`),
    );
    ok(
      assets.every((file) => readFileSync(file).length < 100_000),
      `${name} put the compiler into the page`,
    );

    await withDevServer(project, vite, "plugin", async (address) => {
      await checkPage(browser, address);
      const page = await browser.newPage();
      await page.goto(address);
      await page.waitForSelector("p");
      project.write({ "plugin/doubler.d": DOUBLER.replace("n * 2", "m * 2") });
      match((await page.textContent("vite-error-overlay .frame")) ?? "", /doubler\.d:7:12: error: 'm' is not declared/);
      await page.close();
    });
    await rejects(project.node(vite, "build", "plugin"), /doubler\.d:7:12: error: 'm' is not declared/);
  }

  // TypeScript takes "./doubler.d" for doubler.d.ts, which `--emit js` writes.
  project.write({
    "plugin/doubler.d": DOUBLER,
    "plugin/typed.ts": IMPORTS_PROGRAM,
    "plugin/config.ts": `import { defineConfig } from "vite";\n${config.replace(/\{.*\}/, "defineConfig($&)")}`,
  });
  await project.tool("dwasm", "build", "plugin/doubler.d", "--emit", "js");
  const words = "--module preserve --skipLibCheck plugin/typed.ts plugin/config.ts".split(" ");
  await checkTypes(project, ...words);
}
