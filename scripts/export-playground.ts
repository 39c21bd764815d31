// npm run build:playground -- [FOLDER]: the playground as static files, which work under any path.

import { cpSync } from "node:fs";
import { readArguments } from "./arguments.js";

const { positionals } = readArguments({
  usage: "npm run build:playground -- [FOLDER]",
  summary: "Writes the playground as static files, by default into playground-site.",
  mostPositionals: 1,
});
const [folder = "playground-site"] = positionals;
cpSync("dist/playground", folder, { recursive: true });
console.log(`The playground is in ${folder}; any web server can serve it.`);
