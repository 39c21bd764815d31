// The licences and notices of other people's code, for whatever the bundles really contain.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";

/** Files that the build makes, and that hold a package's code. */
const MADE_FROM: readonly (readonly [RegExp, string])[] = [
  [/^generated\/binaryen\//, "node_modules/binaryen"],
  // The runtime for WASI has AssemblyScript's mathematical functions.
  [/^generated\/runtime\.ts$/, "node_modules/assemblyscript"],
];

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE = /^(licen[cs]e|copying)/i;
const NOTICE = /^(notice|third.?party)/i;
const RULE = "=".repeat(80);

function packageOf(input: string): string | undefined {
  return MADE_FROM.find(([pattern]) => pattern.test(input))?.[1] ?? PACKAGE_FOLDER.exec(input)?.[0];
}

/** The folders of the packages that have code in these bundles. A file that was read but left out does not count. */
export function packagesIn(bundles: readonly Metafile[]): string[] {
  const inputs = bundles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs)),
  );
  const folders = inputs.flatMap(([input, { bytesInOutput }]) => (bytesInOutput > 0 && packageOf(input)) || []);
  return [...new Set(folders)].sort();
}

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).sort();
  if (!files.some((file) => LICENCE.test(file))) throw new Error(`${name} is bundled, but has no licence text to ship`);
  const texts = files
    .filter((file) => LICENCE.test(file) || NOTICE.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trimEnd());
  return `${RULE}\n${name} ${version}\n${RULE}\n\n${texts.join("\n\n")}\n`;
}

/** The text to ship with these bundles. `product` is what they make up, such as "The dwasm playground". */
export function noticesFor(product: string, bundles: readonly Metafile[]): string {
  const opening = `${product} contains code from the packages below, each under its own terms.\n`;
  return [opening, ...packagesIn(bundles).map(noticeOf)].join("\n");
}
