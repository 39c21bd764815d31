// Whatever bundles other people's code ships their licences and notices.

import { build } from "esbuild";
import { expect, test } from "vitest";
import { noticesFor, packagesIn } from "../../scripts/build/notices.js";
import { filesIn, ROOT, readText } from "../../scripts/support/programs.js";
import { sandbox } from "../support/command.js";

/** The packages that these folders' code brings into a bundle, found apart from the build. */
async function packagesUsedBy(...folders) {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: folders.flatMap(filesIn).filter((file) => /(?<!\.d)\.ts$/.test(file)),
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: ["binaryen", "binaryen:*"],
    outdir: "out",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  return [...packagesIn([metafile]), "node_modules/binaryen"];
}

test.each([
  ["dist/cli/LICENSES.txt", ["src/cli", "src/lsp", "src/dap"], "commander"],
  ["dist/playground/LICENSES.txt", ["src/playground"], "@lezer/common"],
  ["dist/LICENSES.txt", ["src/cli", "src/lsp", "src/dap", "src/vite", "src/playground"], "@codemirror/view"],
])("%s has the licence of each package that is bundled", async (file, folders, example) => {
  const packages = await packagesUsedBy(...folders);
  expect(packages).toEqual(expect.arrayContaining([`node_modules/${example}`, "node_modules/assemblyscript"]));
  const notices = readText(file);
  const missing = packages.filter((folder) => !notices.includes(`\n${folder.split("node_modules/").at(-1)} `));
  expect(missing).toEqual([]);
  for (const text of ["assemblyscript/NOTICE", "assemblyscript/LICENSE", "fflate/LICENSE"])
    expect(notices).toContain(readText(`node_modules/${text}`).trim());
});

test("a bundled package without a licence stops the build", () => {
  const { path } = sandbox({ "node_modules/bare/package.json": '{ "name": "bare", "version": "1.0.0" }' });
  const bundleWith = (bytesInOutput) => ({
    outputs: { "out.js": { inputs: { [path("node_modules/bare/index.js")]: { bytesInOutput } } } },
  });
  expect(() => noticesFor("This", [bundleWith(1)])).toThrow("bare is bundled, but has no licence");
  expect(noticesFor("This", [bundleWith(0)])).not.toContain("bare");
});
