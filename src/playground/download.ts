// Fetches Binaryen piece by piece, so that the page can show how far it has come.

import type binaryen from "binaryen";

/** Set by the build. The response's own length may be that of a compressed form. */
declare const BINARYEN_BYTES: number;

let download: Promise<typeof binaryen> | undefined;

async function fetchBinaryen(onProgress: (share: number) => void): Promise<typeof binaryen> {
  const response = await fetch(new URL("binaryen.js", import.meta.url));
  const reader = response.ok ? response.body?.getReader() : undefined;
  if (reader === undefined) throw new Error(`the server answered ${response.status}`);
  const pieces: BlobPart[] = [];
  let received = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    pieces.push(piece.value);
    received += piece.value.length;
    onProgress(Math.min(received / BINARYEN_BYTES, 1));
  }
  const url = URL.createObjectURL(new Blob(pieces, { type: "text/javascript" }));
  return (await import(url).finally(() => URL.revokeObjectURL(url))).default;
}

/** After a failure, the next call tries again. */
export function loadBinaryen(onProgress: (share: number) => void = () => {}): Promise<typeof binaryen> {
  download ??= fetchBinaryen(onProgress).catch((error: Error) => {
    download = undefined;
    throw new Error(`The compiler could not be loaded: ${error.message}`);
  });
  return download;
}
