// node scripts/launch.js SCRIPT.ts [ARGUMENT...]
// Bundles a script and runs it. Under tsx, each start would spend seconds on rewriting Binaryen's one huge file.
// The bundle goes two folders deep, as the script is, with that of the `worker.ts` beside it if there is one.

import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const [script] = process.argv.splice(2, 1);
const outdir = join("generated", basename(dirname(script)));
buildSync({
  entryPoints: [script, ...[join(dirname(script), "worker.ts")].filter(existsSync)],
  outdir,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
});
await import(pathToFileURL(join(outdir, `${basename(script, ".ts")}.js`)).href);
