// Builds `dist/`: the library with its types, the command, and the playground.

import { rmSync, writeFileSync } from "node:fs";
import { readArguments } from "../arguments.js";
import { buildCommand } from "./command.js";
import { generate } from "./generate.js";
import { buildLibrary, buildTypes } from "./library.js";
import { noticesFor } from "./notices.js";
import { buildPlayground } from "./playground.js";
import { unpackBinaryen } from "./unpack-binaryen.js";

readArguments({ usage: "npm run build", summary: "Builds the library, the command and the playground into dist/." });

rmSync("generated/finished", { force: true });
rmSync("dist", { recursive: true, force: true });
await generate();
unpackBinaryen();
const [command, library, site] = await Promise.all([buildCommand(), buildLibrary(), buildPlayground(), buildTypes()]);
// The command and the playground are also shipped by themselves, so each has notices of its own.
writeFileSync("dist/cli/LICENSES.txt", noticesFor("The dwasm command", [command]));
writeFileSync("dist/LICENSES.txt", noticesFor("The dwasm package", [command, library, ...site]));
// The bytecode in dist/cli is good for one version of V8 only, so set-up.js builds again for another.
writeFileSync("generated/finished", process.versions.v8);
