// Builds `dist/`: the library with its types, the command, and the playground.

import { exec } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { build, type Plugin } from "esbuild";
import { generate } from "./generate.js";
import { buildPlayground } from "./playground.js";

const FOR_NPM = { bundle: true, target: "es2022", packages: "external", logLevel: "warning" } as const;

function buildLibrary(): Promise<unknown> {
  const entryPoints = { index: "src/index.ts", runtime: "runtime/host/index.ts", compiler: "src/driver/compile.ts" };
  return build({
    ...FOR_NPM,
    entryPoints,
    outdir: "dist",
    format: "esm",
    splitting: true,
    chunkNames: "library/[name]-[hash]",
  });
}

/** Each thread is one CommonJS file, which Node starts fastest. Binaryen is an ES module, so the compiler stays one. */
function buildCommand(): Promise<unknown> {
  const compilerFromLibrary: Plugin = {
    name: "compiler",
    setup: (bundler) =>
      bundler.onResolve({ filter: /driver\/compile\.js$/ }, () => ({ path: "../compiler.js", external: true })),
  };
  return build({
    ...FOR_NPM,
    entryPoints: ["src/cli/main.ts", "src/cli/worker.ts"],
    outdir: "dist/cli",
    outExtension: { ".js": ".cjs" },
    platform: "node",
    format: "cjs",
    minify: true,
    define: { "import.meta.url": "fileUrl" },
    banner: { js: '"use strict"; const fileUrl = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [compilerFromLibrary],
  });
}

/** Checking the types is `npm run lint`'s job, and would be most of a build's time. */
async function buildTypes(): Promise<void> {
  await promisify(exec)("tsc -p scripts/build/tsconfig.json --noCheck");
}

rmSync("generated/finished", { force: true });
rmSync("dist", { recursive: true, force: true });
generate();
await Promise.all([buildTypes(), buildLibrary(), buildCommand(), buildPlayground()]);
chmodSync("dist/cli/main.cjs", 0o755);
writeFileSync("generated/finished", "");
