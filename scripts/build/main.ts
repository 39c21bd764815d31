// Builds `dist/`: the library with its types, the command, and the playground.

import { execSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { generate } from "./generate.js";

const shared = {
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  packages: "external",
  logLevel: "warning",
} as const;

rmSync("generated/finished", { force: true });
rmSync("dist", { recursive: true, force: true });
await generate();
await Promise.all([
  build({
    ...shared,
    entryPoints: { index: "src/index.ts", runtime: "runtime/host/index.ts" },
    outdir: "dist",
    chunkNames: "library/[name]-[hash]",
  }),
  build({ ...shared, entryPoints: ["src/cli/main.ts", "src/cli/worker.ts"], outdir: "dist/cli", platform: "node" }),
]);
chmodSync("dist/cli/main.js", 0o755);
execSync("tsc -p scripts/build/tsconfig.json", { stdio: ["ignore", 2, 2] });
writeFileSync("generated/finished", "");
