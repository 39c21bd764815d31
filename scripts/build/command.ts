// Builds `dist/cli`. Each part is one CommonJS file, which Node starts fastest, and loads only when it is needed.

import { chmodSync, cpSync } from "node:fs";
import { resolve } from "node:path";
import { build, type Metafile, type Plugin } from "esbuild";
import { packagedBinaryen } from "./packaged.js";
import { runWithoutTsx } from "./steps.js";

const PARTS = {
  main: "src/cli/main.ts",
  worker: "src/cli/worker.ts",
  tools: "src/cli/tools.ts",
  check: "src/driver/check.ts",
  dump: "src/driver/dump.ts",
  interpreter: "src/driver/interpret.ts",
  compiler: "src/driver/compile.ts",
  locals: "src/driver/locals.ts",
  profile: "src/profile/index.ts",
  lsp: "src/lsp/main.ts",
  dap: "src/dap/main.ts",
  testing: "src/cli/testing/index.ts",
  "test-worker": "src/cli/testing/engine-worker.ts",
};

/** Turns a dynamic import of another part into a call of src/cli/loading/parts.ts. */
const separateParts: Plugin = {
  name: "separate parts",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, resolveDir, path }) => {
      const imported = resolve(resolveDir, path.replace(/js$/, "ts"));
      const [name] = Object.entries(PARTS).find(([, file]) => resolve(file) === imported) ?? [];
      return kind === "dynamic-import" && name ? { path: name, namespace: "part" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "part" }, ({ path }) => ({
      contents: `const file = require("node:path").join(__filename, "../${path}.cjs");
        module.exports = require("./parts.js").evaluatePart(file).exports;`,
      resolveDir: "src/cli/loading",
    }));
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
    plugins: [separateParts, packagedBinaryen({ backEndFile: "src/cli/loading/binaryen.ts" })],
    metafile: true,
    logLevel: "warning",
  });
  chmodSync("dist/cli/main.cjs", 0o755);
  for (const name of ["binaryen.wasm", "LICENSE"]) cpSync(`generated/binaryen/${name}`, `dist/binaryen/${name}`);
  runWithoutTsx("scripts/build/snapshot.ts");
  runWithoutTsx("scripts/build/bytecode.ts", []);
  return metafile;
}
