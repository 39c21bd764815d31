// Spells a string as a literal of Project D, the main source language: in double quotes, and with a backslash before
// what cannot stand there as it is.

import { byteLength, bytesOf } from "./strings";

const QUOTE: u8 = 0x22;
const BACKSLASH: u8 = 0x5c;

/** What follows the backslash in the escape for a byte, or 0 if the byte needs none. */
function escapeOf(byte: u8): u8 {
  if (byte === 0x0a) return 0x6e; // n
  if (byte === 0x09) return 0x74; // t
  if (byte === 0x0d) return 0x72; // r
  return byte === QUOTE || byte === BACKSLASH ? byte : 0;
}

/** How many bytes `spellLiteral` writes. */
export function literalLength(string: usize): u32 {
  const bytes = bytesOf(string);
  let length = byteLength(string) + 2;
  for (let offset: u32 = 0; offset < byteLength(string); offset++)
    length += u32(escapeOf(load<u8>(bytes + offset)) !== 0);
  return length;
}

export function spellLiteral(to: usize, string: usize): void {
  const bytes = bytesOf(string);
  let next = to;
  store<u8>(next++, QUOTE);
  for (let offset: u32 = 0; offset < byteLength(string); offset++) {
    const byte = load<u8>(bytes + offset);
    const escaped = escapeOf(byte);
    if (escaped !== 0) store<u8>(next++, BACKSLASH);
    store<u8>(next++, escaped !== 0 ? escaped : byte);
  }
  store<u8>(next, QUOTE);
}
