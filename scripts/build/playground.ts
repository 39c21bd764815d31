// Builds `dist/playground`: index.html, LICENSES.txt, and files whose names hold a hash of their contents.
// A file that names another is built after it, so a change anywhere reaches index.html through a chain of new names.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Metafile } from "esbuild";
import { noticesFor } from "./notices.js";
import { packagedBinaryen } from "./packaged.js";
import { parseTutorial } from "./tour.js";

const SOURCES = "src/playground";
const SITE = "dist/playground";

/** What has gone into the site, for its notices. */
const bundles: Metafile[] = [];

/** Gives the built file's name. `constants` are what the sources declare as set by the build. */
async function bundle(entry: string, constants: object = {}, format: "esm" | "iife" = "esm"): Promise<string> {
  const { metafile } = await build({
    entryPoints: [join(SOURCES, entry)],
    outdir: SITE,
    entryNames: "[name]-[hash]",
    bundle: true,
    minify: true,
    format,
    target: "es2022",
    // The styles nest their rules, which older browsers cannot read.
    supported: { nesting: false },
    loader: { ".svg": "copy" },
    plugins: [packagedBinaryen({ codeFile: join(SOURCES, "workers/download.ts") })],
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    metafile: true,
    logLevel: "warning",
  });
  bundles.push(metafile);
  return basename(Object.keys(metafile.outputs)[0] ?? "");
}

function buildCompiler(): Promise<string> {
  const content = readFileSync("generated/binaryen/binaryen-embedded.js");
  const binaryen = `binaryen-${createHash("sha256").update(content).digest("hex").slice(0, 8).toUpperCase()}.js`;
  mkdirSync(SITE, { recursive: true });
  writeFileSync(join(SITE, binaryen), content);
  return bundle("workers/compiler.ts", { SITE_FILES: { binaryen }, BINARYEN_BYTES: content.length });
}

function builtInPrograms(): object {
  const folder = join(SOURCES, "examples");
  const heapExamples = readdirSync(folder)
    .sort()
    .map((name) => ({ name, source: readFileSync(join(folder, name), "utf8") }));
  return { lessons: parseTutorial(readFileSync("docs/tutorial.md", "utf8")), heapExamples };
}

/** Gives what its bundles contain. */
export async function buildPlayground(): Promise<Metafile[]> {
  const [compiler, runner, gatherer, stepper, picture, relay, style, icon] = await Promise.all([
    buildCompiler(),
    bundle("workers/runner.ts"),
    bundle("workers/gatherer.ts"),
    bundle("workers/stepper.ts"),
    bundle("stepping/picture.ts"),
    // Not every browser takes a module as a service worker.
    bundle("workers/relay.ts", {}, "iife"),
    bundle("style.css"),
    bundle("icon.svg"),
  ]);
  const main = await bundle("main.ts", {
    SITE_FILES: { compiler, runner, gatherer, stepper, picture, relay },
    BUILT_IN: builtInPrograms(),
  });
  const page = readFileSync(join(SOURCES, "index.html"), "utf8")
    .replaceAll('"main.js"', `"${main}"`)
    .replaceAll('"style.css"', `"${style}"`)
    .replaceAll('"icon.svg"', `"${icon}"`);
  writeFileSync(join(SITE, "index.html"), page);
  writeFileSync(join(SITE, "LICENSES.txt"), noticesFor("The dwasm playground", bundles));
  return bundles;
}
