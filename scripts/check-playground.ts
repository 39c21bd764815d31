// Uses the built playground in Firefox, from a static host that sets no special headers. check:hosts calls it.

import { deepEqual } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { runInFirefox } from "./firefox.js";

const SITE = "dist/playground";

/** Throws if anything is amiss. */
export async function checkPlaygroundInFirefox(): Promise<void> {
  const [script] = buildSync({ entryPoints: ["scripts/playground-visit.ts"], format: "esm", write: false }).outputFiles;
  const files = new Map(readdirSync(SITE).map((name) => [`/some/path/${name}`, readFileSync(join(SITE, name))]));
  const { result: pageErrors, missing } = await runInFirefox(script?.text ?? "", files);
  // A request for a typed line gets as far as the host only if the playground's relay does not work.
  deepEqual({ pageErrors, missing }, { pageErrors: [], missing: [] });
}
