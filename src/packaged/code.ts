// How the library gets Binaryen's wasm. The playground puts a file of its own in this one's place.
//
// Any bundler can carry it as a string in a module of its own, which is imported at the first `compile`. But Vite 6 and 7
// refuse to build a worker that has a dynamic import. So a bundler that says in `import.meta.env` that it is building for
// a browser gets the wasm as an asset instead, and drops the other branch. `npm run check:package` tries each way.

import { compileEmbedded } from "./embedded.js";

/** The paths are relative to `dist`. */
function assetAddress(): URL | string {
  // webpack takes a glob's match for a module, and Vite 8 loses `import.meta.url` in CommonJS.
  if (typeof __webpack_require__ === "function") {
    return new URL("./binaryen/binaryen.wasm", import.meta.url);
  } else {
    const matches = import.meta.glob("./binaryen/*.wasm", { eager: true, query: "?url", import: "default" });
    return Object.values(matches)[0] ?? "";
  }
}

export async function binaryenCode(): Promise<WebAssembly.Module> {
  if (import.meta.env?.PROD && !import.meta.env.SSR) {
    const response = await fetch(assetAddress());
    if (!response.ok) throw new Error(`the compiler could not be loaded: the server answered ${response.status}`);
    return WebAssembly.compile(await response.arrayBuffer());
  } else {
    return compileEmbedded((await import("binaryen:embedded")).default);
  }
}
