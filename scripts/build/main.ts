// Builds `dist/`: the library with its types, the command, and the playground.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";
import { buildCommand } from "./command.js";
import { generate } from "./generate.js";
import { buildLibrary, buildTypes } from "./library.js";
import { buildPlayground } from "./playground.js";
import { unpackBinaryen } from "./unpack-binaryen.js";

/** The licences of the packages whose code is inside a bundle. */
function licencesOf({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const licenceIn = (folder: string): string[] =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, name), "utf8")}`);
  return [...new Set(folders)].sort().flatMap(licenceIn).join("\n\n");
}

rmSync("generated/finished", { force: true });
rmSync("dist", { recursive: true, force: true });
await generate();
unpackBinaryen();
const [command] = await Promise.all([buildCommand(), buildTypes(), buildLibrary(), buildPlayground()]);
writeFileSync("dist/cli/LICENSES.txt", licencesOf(command));
writeFileSync("generated/finished", "");
