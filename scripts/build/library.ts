// Builds what programs import: `dwasm` and `dwasm/runtime`, with their types.

import { exec } from "node:child_process";
import { promisify } from "node:util";
import { build } from "esbuild";
import { packagedBinaryen } from "./packaged.js";

/** Checking the types is `npm run lint`'s job, and would be most of a build's time. */
export async function buildTypes(): Promise<void> {
  await promisify(exec)("tsc -p scripts/build/tsconfig.json --noCheck");
}

export async function buildLibrary(): Promise<void> {
  await build({
    entryPoints: { index: "src/index.ts", runtime: "runtime/host/index.ts" },
    outdir: "dist",
    bundle: true,
    format: "esm",
    target: "es2022",
    splitting: true,
    chunkNames: "[name]-[hash]",
    packages: "external",
    plugins: [packagedBinaryen()],
    logLevel: "warning",
  });
}
