// The numbers that a program can read, from its input or from a string.

import { fits64 } from "./bigints.js";

export function integerIn(word: string, unbounded: boolean): bigint | undefined {
  if (!/^[-+]?\d+$/.test(word)) return undefined;
  const value = BigInt(word);
  return unbounded || fits64(value) ? value : undefined;
}

export function realIn(word: string): number | undefined {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(word) ? Number(word) : undefined;
}

/** The integer, or else the real, that a text spells between any blanks. */
export function numberIn(text: string, unbounded: boolean): bigint | number | undefined {
  const word = text.trim();
  return integerIn(word, unbounded) ?? realIn(word);
}
