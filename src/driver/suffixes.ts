// Which files are sources, for tools that come across files and are not handed them.

import { LANGUAGES } from "../languages/index.js";

/** D also accepts `.txt`, but such a file is more likely to be prose. */
const SUFFIXES = Object.values(LANGUAGES)
  .flatMap(({ suffixes }) => suffixes)
  .filter((suffix) => suffix !== ".txt");

export function looksLikeSource(fileName: string): boolean {
  return SUFFIXES.some((suffix) => fileName.toLowerCase().endsWith(suffix));
}
