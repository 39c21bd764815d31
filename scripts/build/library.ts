// Builds what programs import: `dwasm`, `dwasm/runtime` and `dwasm/vite`, with their types.

import { exec } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { build, type Metafile, type Plugin } from "esbuild";
import { packagedBinaryen } from "./packaged.js";
import { filesUnder } from "./steps.js";

/** Checking the types is `npm run lint`'s job, and would be most of a build's time. */
export async function buildTypes(): Promise<void> {
  await promisify(exec)("tsc -p scripts/build/tsconfig.json --noCheck");
}

const ES_MODULES = { outdir: "dist", format: "esm", target: "es2022", logLevel: "warning" } as const;

/**
 * The host is shipped file by file, and both entries import those files. So there is one RuntimeError, and a page that
 * bundles only `dwasm/runtime` gets nothing that was added for the compiler's sake.
 */
const HOST_FILES = ["runtime/protocol.ts", ...filesUnder("runtime/host")];

const sharedHost: Plugin = {
  name: "shared host",
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/runtime\/(host\/|protocol)/ }, ({ path }) => ({
      path: path.replace(/^(\.\.\/)+/, "./"),
      external: true,
    })),
};

export async function buildLibrary(): Promise<Metafile> {
  await build({ ...ES_MODULES, entryPoints: HOST_FILES, outbase: "." });
  writeFileSync("dist/runtime.js", 'export * from "./runtime/host/index.js";\n');
  const { metafile } = await build({
    ...ES_MODULES,
    entryPoints: { index: "src/index.ts", vite: "src/vite/index.ts" },
    bundle: true,
    splitting: true,
    chunkNames: "[name]-[hash]",
    external: ["node:*", ...Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies)],
    plugins: [sharedHost, packagedBinaryen()],
    metafile: true,
  });
  return metafile;
}
