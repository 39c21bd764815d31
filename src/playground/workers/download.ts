// Fetches Binaryen piece by piece, so that the page can show how far it has come.
// The build puts this file in the place of src/packaged/code.ts.

import { compileEmbedded } from "../../packaged/embedded.js";
import { siteUrl } from "./site.js";

/** Set by the build. The response's own length may be that of a compressed form. */
declare const BINARYEN_BYTES: number;

let onProgress: (share: number) => void = () => {};

export function watchDownload(listener: (share: number) => void): void {
  onProgress = listener;
}

async function download(): Promise<string> {
  const response = await fetch(siteUrl("binaryen"));
  const reader = response.ok ? response.body?.pipeThrough(new TextDecoderStream()).getReader() : undefined;
  if (reader === undefined) throw new Error(`the server answered ${response.status}`);
  let text = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    text += piece.value;
    onProgress(Math.min(text.length / BINARYEN_BYTES, 1));
  }
  return text;
}

export async function binaryenCode(): Promise<WebAssembly.Module> {
  try {
    // The file is a module that exports one string.
    const [, embedded = ""] = (await download()).split('"');
    return await compileEmbedded(embedded);
  } catch (error) {
    throw new Error(`The compiler could not be loaded: ${error instanceof Error ? error.message : error}`);
  }
}
