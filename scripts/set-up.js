// Installs and builds whatever is missing or stale, so that `npm start`, `npm test` and `npm pack` work on a fresh clone.
// It is plain JavaScript because it runs before anything is installed.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

function modified(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(join(root, path)).map((name) => modified(join(path, name))));
}

function npm(command) {
  // Standard input and output belong to the program that is about to run.
  const { status } = spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// As the `prepare` script this may be part of an install that is still under way, and must not start another.
const isPreparing = process.argv.includes("--prepare");
const needsInstall = isPreparing
  ? modified("node_modules/tsx/package.json") === 0
  : modified("node_modules/.package-lock.json") < modified("package-lock.json");
// The flags of an outer command, such as `npm pack --dry-run`, reach this one through the environment.
if (needsInstall) npm("ci --include=dev --ignore-scripts --no-dry-run --no-global --no-audit --no-fund");

const inputs = ["src", "runtime", "examples", "scripts/build", "docs", "package.json", "package-lock.json"];
const isStale =
  modified("generated/finished") < Math.max(...inputs.map(modified)) ||
  readFileSync(join(root, "generated/finished"), "utf8") !== process.versions.v8;
if (isPreparing || isStale) npm("run --silent --no-global build");
