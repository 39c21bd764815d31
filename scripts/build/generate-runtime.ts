// Writes generated/runtime.ts. This is most of a build's time, so it is skipped while its inputs stay the same.

import { existsSync, readFileSync } from "node:fs";
import { digestOf, filesUnder, runWithoutTsx, writeConstants } from "./steps.js";

export function generateRuntime(): void {
  const digest = digestOf(
    [...filesUnder("runtime/heap"), ...filesUnder("runtime/wasi"), "runtime/protocol.ts", "scripts/build/runtime.ts"],
    ["assemblyscript", "binaryen"],
  );
  if (existsSync("generated/runtime.ts") && readFileSync("generated/runtime.ts", "utf8").includes(digest)) return;
  const { plain, stress } = JSON.parse(runWithoutTsx("scripts/build/runtime.ts"));
  writeConstants("runtime.ts", {
    DIGEST: ["string", digest],
    RUNTIMES: ["{ js: string; wasi: string }", plain],
    STRESS_RUNTIMES: ["{ js: string; wasi: string }", stress],
  });
}
