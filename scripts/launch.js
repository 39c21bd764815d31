// node scripts/launch.js SCRIPT.ts [ARGUMENT...]
// Bundles a script and runs it. Under tsx, each start would spend seconds on rewriting Binaryen's one huge file.

import { relative } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const [script] = process.argv.splice(2, 1);
const outfile = `generated/scripts/${relative("scripts", script).replace(/\W/g, "-")}.mjs`;
buildSync({ entryPoints: [script], outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
await import(pathToFileURL(outfile).href);
