// npm run build:playground -- [FOLDER]: the playground as static files, which work under any path.

import { cpSync } from "node:fs";

const folder = process.argv[2] ?? "playground-site";
cpSync("dist/playground", folder, { recursive: true });
console.log(`The playground is in ${folder}; any web server can serve it.`);
