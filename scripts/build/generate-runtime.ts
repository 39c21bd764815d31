// Writes generated/runtime.ts. This is most of a build's time, so it is skipped while its inputs stay the same.

import { existsSync, readFileSync } from "node:fs";
import { digestOf, filesUnder, runWithoutTsx, writeConstants } from "./steps.js";

const RUNTIMES_TYPE =
  'Record<"js" | "wasi", { code: string; data: { address: number; bytes: string }[]; uses: Record<string, string[]> }>';

export function generateRuntime(): void {
  const digest = digestOf(
    [...filesUnder("runtime/heap"), ...filesUnder("runtime/wasi"), "runtime/protocol.ts", "scripts/build/runtime.ts"],
    ["assemblyscript", "binaryen"],
  );
  if (existsSync("generated/runtime.ts") && readFileSync("generated/runtime.ts", "utf8").includes(digest)) return;
  const { plain, stress } = JSON.parse(runWithoutTsx("scripts/build/runtime.ts"));
  writeConstants("runtime.ts", {
    DIGEST: ["string", digest],
    RUNTIMES: [RUNTIMES_TYPE, plain],
    STRESS_RUNTIMES: [RUNTIMES_TYPE, stress],
  });
}
