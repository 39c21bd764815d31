// Binaryen's wasm in the form that any bundler can carry: a string.

import { fromBase64 } from "../support/base64.js";

export async function compileEmbedded(embedded: string): Promise<WebAssembly.Module> {
  const deflated = new Blob([fromBase64(embedded) as BlobPart]);
  const inflated = deflated.stream().pipeThrough(new DecompressionStream("deflate"));
  return WebAssembly.compile(await new Response(inflated).arrayBuffer());
}
