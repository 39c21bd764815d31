// Installs dwasm outside the checkout, from `npm pack` and from a git URL, and uses it there as a new user would.
// The git install gets the last commit. `npm run check:package -- pack` (or `git`) tries only that way.

import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { readArguments, refuseArguments } from "./arguments.js";
import { launchChromium } from "./chromium.js";
import { BUNDLERS, checkEsbuild, checkVite, checkVitePlugin, checkWebpack } from "./package/bundlers.js";
import { checkBuilds, checkInstall } from "./package/install.js";
import { Project } from "./package/project.js";
import { checkTesting } from "./package/testing.js";

const { positionals: chosen } = readArguments({
  usage: "npm run check:package -- [pack] [git]",
  summary: "Installs dwasm outside the checkout, in both ways or the one that is named, and uses it there.",
  mostPositionals: 2,
});

const scratch = mkdtempSync(join(tmpdir(), "dwasm-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A failure is reported, and the other checks go on. */
async function check(claim: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
    console.log(`ok: ${claim}`);
  } catch (error) {
    console.error(`FAILED: ${claim}\n`, error);
    process.exitCode = 1;
  }
}

async function fromPack(): Promise<void> {
  const project = new Project(join(scratch, "pack"));
  await project.run("npm", ["pack", "--loglevel=error", resolve(".")]);
  await project.install(`./${readdirSync(project.folder).find((name) => name.endsWith(".tgz"))}`, ...BUNDLERS);
  await check("installed from a pack, the command, the library and the playground work", () => checkInstall(project));
  await check("what the command builds works", () => checkBuilds(project));
  await check("dwasm test and dwasm conform work", () => checkTesting(project));
  const browser = await launchChromium();
  await check("esbuild bundles it for a page, a worker and CommonJS", () => checkEsbuild(project, browser));
  await check("so does webpack", () => checkWebpack(project, browser));
  await check("so does Vite", () => checkVite(project, browser));
  await check("the Vite plugin builds, serves, and shows errors in place", () => checkVitePlugin(project, browser));
  await browser.close();
}

async function fromGit(): Promise<void> {
  const project = new Project(join(scratch, "git"));
  // npm 12 refuses a git URL without this, and older versions take it or ignore it.
  await project.install("--allow-git=all", `git+${pathToFileURL(resolve("."))}`);
  await checkInstall(project);
}

const ways = { pack: fromPack, git: () => check("installed from git, the same works", fromGit) };
if (!chosen.every((name) => Object.hasOwn(ways, name))) refuseArguments("The ways to install are pack and git.");
await Promise.all(Object.entries(ways).map(([name, way]) => (chosen.length === 0 || chosen.includes(name)) && way()));
