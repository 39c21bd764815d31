// How the library gets Binaryen's wasm. The command line and the playground each put a file of their own in this one's place.

import { compileEmbedded } from "./embedded.js";

export async function binaryenCode(): Promise<WebAssembly.Module> {
  // Vite 6 and 7 refuse to build a worker that has a dynamic import. So where Vite builds for a browser, the wasm is an
  // asset, and the other branch is dropped. The address is relative to dist.
  if (import.meta.env?.PROD && !import.meta.env.SSR) {
    const [address = ""] = Object.values(
      import.meta.glob("./binaryen/*.wasm", { eager: true, query: "?url", import: "default" }),
    );
    const response = await fetch(address);
    if (!response.ok) throw new Error(`the compiler could not be loaded: the server answered ${response.status}`);
    return WebAssembly.compile(await response.arrayBuffer());
  } else {
    return compileEmbedded((await import("binaryen:embedded")).default);
  }
}
