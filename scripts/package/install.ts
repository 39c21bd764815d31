// What any way of installing must give: the command, the library, their types, the playground and the manual.

import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import type { Project } from "./project.js";

const LIBRARY_USER = `
import { check, compile, interpret } from "dwasm";
import { run } from "dwasm/runtime";
const { wasm } = await compile("print 6 * 7");
await run(wasm);
await interpret("1 + 2", { language: "l4850" });
console.log(check("print x")[0]?.line);
`;

export const DOUBLER = `//dwasm:import
var log

//dwasm:export
var twice := func(n) is
    log(n)
    return n * 2
end
`;

const EMITTED_USER = `
import { instantiate } from "./doubler.mjs";
const { twice } = await instantiate({ imports: { log: console.log } });
console.log(twice(21));
`;

async function checkPlayground(project: Project): Promise<void> {
  const command = project.path("node_modules/.bin/dwasm");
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

export function checkTypes(project: Project, ...words: string[]): Promise<string> {
  return project.run(resolve("node_modules/.bin/tsc"), ["--noEmit", "--strict", ...words]);
}

export async function checkInstall(project: Project): Promise<void> {
  project.write({ "a.d": 'print "hi"', "user.js": LIBRARY_USER, "typed.ts": LIBRARY_USER });
  deepEqual(
    readdirSync(project.path("node_modules/dwasm")).filter((name) => name !== "node_modules"),
    ["README.md", "dist", "docs", "examples", "package.json"],
  );
  equal(await project.tool("dwasm", "run", "a.d"), "hi\n");
  equal(await project.node("user.js"), "42\n3\n1\n");
  await checkTypes(project, "--module", "nodenext", "typed.ts");
  await checkPlayground(project);
}

/** Each thing that `dwasm build` writes, used as its reader would use it. */
export async function checkBuilds(project: Project): Promise<void> {
  project.write({
    "doubler.d": DOUBLER,
    "sum.d": "print readInt + readInt",
    "calls.js": EMITTED_USER,
    "calls.ts": EMITTED_USER,
    "misspelt.ts": EMITTED_USER.replaceAll("twice", "thrice"),
  });
  await project.tool("dwasm", "build", "doubler.d", "--emit", "js", "-o", "doubler.mjs");
  equal(await project.node("calls.js"), "21\n42\n");
  await checkTypes(project, "--module", "nodenext", "calls.ts");
  await rejects(checkTypes(project, "--module", "nodenext", "misspelt.ts"), /'thrice' does not exist/);

  await project.tool("dwasm", "build", "sum.d", "--emit", "js", "-o", "sum.mjs");
  equal(await project.run(process.execPath, ["sum.mjs"], "40 2"), "42\n");
  await project.tool("dwasm", "build", "sum.d", "--target", "wasi");
  equal(await project.run(project.path("node_modules/.bin/dwasm"), ["run", "sum.wasm"], "40 2"), "42\n");
  await project.tool("dwasm", "fmt", "--check", "node_modules/dwasm/examples");
}
