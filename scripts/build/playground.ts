// Builds `dist/playground`.

import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

export async function buildPlayground(): Promise<void> {
  await build({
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
