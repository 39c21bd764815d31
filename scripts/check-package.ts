// Installs dwasm outside the checkout, from `npm pack` and from a git URL, and uses it there as a new user would.
// The git install gets the last commit.

import { deepEqual, equal, match } from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const scratch = mkdtempSync(join(tmpdir(), "dwasm-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const env = { ...process.env, XDG_CACHE_HOME: scratch };

function output(cwd: string, program: string, ...words: string[]): string {
  return execFileSync(program, words, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

const USER_CODE = `
import { check, compile, interpret } from "dwasm";
import { run } from "dwasm/runtime";
const { wasm } = await compile("print 6 * 7");
await run(wasm);
await interpret("1 + 2", { language: "l4850" });
console.log(check("print x")[0]?.line);
`;

async function checkPlayground(command: string): Promise<void> {
  const server = spawn(command, ["playground", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [address] = /http:\S+/.exec(String(await once(server.stdout, "data"))) ?? [];
    match(await (await fetch(`${address}`)).text(), /dwasm playground/);
    for (const file of ["main.js", "compiler.js", "runner.js", "style.css", "binaryen.js"]) {
      equal((await fetch(`${address}${file}`, { method: "HEAD" })).status, 200, file);
    }
  } finally {
    server.kill();
  }
}

async function checkInstall(way: string, specifier: string): Promise<void> {
  const project = join(scratch, way);
  mkdirSync(project);
  const files = {
    "package.json": '{ "type": "module" }',
    "a.d": 'print "hi"',
    "user.js": USER_CODE,
    "typed.ts": USER_CODE,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
  output(project, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", specifier);

  const command = join(project, "node_modules/.bin/dwasm");
  deepEqual(
    readdirSync(join(project, "node_modules/dwasm")).filter((name) => name !== "node_modules"),
    ["README.md", "dist", "package.json"],
  );
  equal(output(project, command, "run", "a.d"), "hi\n");
  equal(output(project, process.execPath, "user.js"), "42\n3\n1\n");
  output(project, resolve("node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "typed.ts");
  await checkPlayground(command);
  console.log(`installed from ${way}: the command, the library, its types and the playground work`);
}

output(".", "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
await checkInstall("pack", join(scratch, readdirSync(scratch).find((name) => name.endsWith(".tgz")) ?? ""));
await checkInstall("git", `git+${pathToFileURL(resolve("."))}`);
