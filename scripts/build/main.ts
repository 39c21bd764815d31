// Builds `dist/`: the library with its types, the command, and the playground.

import { execSync } from "node:child_process";
import { chmodSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build, type Plugin } from "esbuild";
import { generate } from "./generate.js";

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

function buildPlayground(): Promise<unknown> {
  return build({
    entryPoints: ["main.ts", "compiler.ts", "runner.ts", "style.css", "index.html", "icon.svg"].map(
      (name) => `src/playground/${name}`,
    ),
    outdir: "dist/playground",
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    loader: { ".html": "copy", ".svg": "copy" },
    alias: { binaryen: "./src/playground/binaryen.ts" },
    define: { BINARYEN_BYTES: String(statSync(createRequire(import.meta.url).resolve("binaryen")).size) },
    logLevel: "warning",
  });
}

rmSync("generated/finished", { force: true });
rmSync("dist", { recursive: true, force: true });
await generate();
await Promise.all([buildLibrary(), buildCommand(), buildPlayground()]);
chmodSync("dist/cli/main.cjs", 0o755);
execSync("tsc -p scripts/build/tsconfig.json", { stdio: ["ignore", 2, 2] });
writeFileSync("generated/finished", "");
