// Puts src/packaged in the place of the package `binaryen`, in whatever is bundled for users.

import { resolve } from "node:path";
import type { Plugin } from "esbuild";

/** A shell may bring a file of its own in the place of either of these two. */
export function packagedBinaryen({
  codeFile = "src/packaged/code.ts",
  backEndFile = "src/packaged/back-end.ts",
} = {}): Plugin {
  return {
    name: "packaged Binaryen",
    setup(bundler) {
      const replace = (filter: RegExp, original: string, replacement: string): void =>
        bundler.onResolve({ filter }, ({ resolveDir, path }) =>
          resolve(resolveDir, path) === resolve(original) ? { path: resolve(replacement) } : undefined,
        );
      replace(/\/back-end\.js$/, "src/driver/back-end.js", backEndFile);
      replace(/\/code\.js$/, "src/packaged/code.js", codeFile);
      bundler.onResolve({ filter: /^binaryen$/ }, () => ({ path: resolve("src/packaged/binaryen.ts") }));
      bundler.onResolve({ filter: /^binaryen:/ }, ({ path }) => ({
        path: resolve("generated/binaryen", `${path.replace(":", "-")}.js`),
      }));
    },
  };
}
