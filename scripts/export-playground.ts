// npm run build:playground -- [FOLDER]: the playground as static files, which work under any path.

import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { siteFiles } from "../src/cli/site.js";

const folder = process.argv[2] ?? "playground-site";
mkdirSync(folder, { recursive: true });
for (const [name, file] of siteFiles("dist/playground")) copyFileSync(file, join(folder, name));
console.log(`The playground is in ${folder}; any web server can serve it.`);
