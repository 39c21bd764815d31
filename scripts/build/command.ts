// Builds `dist/cli`. Each part is one CommonJS file, which Node starts fastest, and loads only when it is needed.

import { chmodSync } from "node:fs";
import { build, type Metafile, type Plugin } from "esbuild";
import { packagedBinaryen } from "./packaged.js";

const PARTS = {
  main: "src/cli/main.ts",
  worker: "src/cli/worker.ts",
  compiler: "src/driver/compile.ts",
  lsp: "src/lsp/main.ts",
};

/** Leaves a dynamic import of another part to Node's `require`. */
const separateParts: Plugin = {
  name: "separate parts",
  setup(bundler) {
    for (const [name, file] of Object.entries(PARTS)) {
      const filter = new RegExp(`${file.replace(/^src|\.ts$/g, "")}\\.js$`);
      bundler.onResolve({ filter }, ({ kind }) =>
        kind === "dynamic-import" ? { path: `./${name}.cjs`, external: true } : undefined,
      );
    }
  },
};

export async function buildCommand(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: PARTS,
    outdir: "dist/cli",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    minify: true,
    platform: "node",
    format: "cjs",
    target: "es2022",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "fileUrl" },
    banner: { js: '"use strict"; const fileUrl = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [separateParts, packagedBinaryen("src/cli/binaryen.ts")],
    metafile: true,
    logLevel: "warning",
  });
  chmodSync("dist/cli/main.cjs", 0o755);
  return metafile;
}
