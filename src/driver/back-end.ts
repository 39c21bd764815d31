// The one way in to the back end. Binaryen is slow to load, so nothing loads it until there is a module to build.
// In the package, `src/packaged/back-end.ts` or `src/cli/loading/binaryen.ts` takes this file's place.

export type BackEnd = typeof import("../wasm/module.js");

export function loadBackEnd(): Promise<BackEnd> {
  return import("../wasm/module.js");
}
