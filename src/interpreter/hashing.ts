// Hashes the keys of `dictionary`, a built-in of the language D. A hash has 28 mixed bits above the 2 bits of the key's
// type code, as in runtime/heap/hashing.ts.

import { TYPE_BOOL, TYPE_INT, TYPE_STRING } from "../../runtime/protocol.js";
import type { Integer } from "./integers.js";

/** An odd number whose bits have no pattern: 2^32 divided by the golden ratio. */
const MULTIPLIER = 0x9e3779b9;
const MIXED_BITS = 28;

/** A product carries each bit upwards only, so its high half is folded into the low one for the next product. */
function mix(word: number): number {
  const product = Math.imul(word, MULTIPLIER);
  return product ^ (product >>> 16);
}

function mixText(text: string): number {
  let state = text.length;
  for (let index = 0; index < text.length; index++) state = mix(state ^ text.charCodeAt(index));
  return state;
}

function withType(state: number, type: number): number {
  return ((Math.imul(state, MULTIPLIER) >>> (32 - MIXED_BITS)) << 2) | type;
}

export function hashKey(key: string | Integer | boolean): number {
  if (typeof key === "string") return withType(mixText(key), TYPE_STRING);
  if (typeof key === "boolean") return withType(Number(key), TYPE_BOOL);
  return withType(typeof key === "number" ? mix(mix(key / 2 ** 32) ^ key) : mixText(key.toString(16)), TYPE_INT);
}
