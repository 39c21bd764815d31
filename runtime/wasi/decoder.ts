// Standard input as code points. It is UTF-8, unless a byte-order mark says UTF-16. What is neither becomes
// U+FFFD, in the same places as with JavaScript's TextDecoder.

import { sendBatch } from "./output";
import { exitSaying } from "./saying";
import { BAD_USAGE, readOrWrite, STDIN } from "./system";
import { BYTE_ORDER_MARK, isBetween, REPLACEMENT_CHARACTER } from "./unicode";
import { ERROR_BAD_STREAM } from "./wasi_snapshot_preview1";

export const END = -1;

const CHUNK_BYTES = 4096;
const CHUNK = memory.data(CHUNK_BYTES, 2);
let offset: u32 = 0;
let filled: u32 = 0;
let hasEnded = false;

const UNDECIDED = 0;
const UTF8 = 1;
const UTF16_LITTLE = 2;
const UTF16_BIG = 3;
let encoding = 0;

/** Gives 0 at the end of input. */
function readChunk(): u32 {
  // Whoever supplies the input may be waiting for a prompt.
  sendBatch();
  const count = readOrWrite(STDIN, CHUNK, CHUNK_BYTES);
  if (count < 0 && count !== -ERROR_BAD_STREAM) exitSaying("dwasm: cannot read standard input", BAD_USAGE);
  return max(count, 0);
}

function peekByte(): i32 {
  if (offset === filled && !hasEnded) {
    filled = readChunk();
    offset = 0;
    hasEnded = filled === 0;
  }
  return hasEnded ? END : load<u8>(CHUNK + offset);
}

function nextByte(): i32 {
  const byte = peekByte();
  if (byte !== END) offset++;
  return byte;
}

function nextOfUtf8(): i32 {
  const first = nextByte();
  if (first < 0x80) return first;
  if (!isBetween(first, 0xc2, 0xf4)) return REPLACEMENT_CHARACTER;
  const more = first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
  // The second byte's range rules out overlong forms, surrogates and all past U+10FFFF.
  let least = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  let greatest = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  let code = first & (0x3f >> more);
  for (let taken = 0; taken < more; taken++) {
    if (!isBetween(peekByte(), least, greatest)) return REPLACEMENT_CHARACTER;
    code = (code << 6) | (nextByte() & 0x3f);
    least = 0x80;
    greatest = 0xbf;
  }
  return code;
}

/** A unit that followed a high surrogate without being a low one. */
let unpaired = -1;

function nextUnit(): i32 {
  const first = nextByte();
  const second = nextByte();
  if (second === END) return first === END ? END : REPLACEMENT_CHARACTER;
  return encoding === UTF16_LITTLE ? (second << 8) | first : (first << 8) | second;
}

function nextOfUtf16(): i32 {
  const high = unpaired !== END ? unpaired : nextUnit();
  unpaired = END;
  if (!isBetween(high, 0xd800, 0xdfff)) return high;
  if (high >= 0xdc00) return REPLACEMENT_CHARACTER;
  const low = nextUnit();
  if (isBetween(low, 0xdc00, 0xdfff)) return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
  unpaired = low;
  return REPLACEMENT_CHARACTER;
}

export function nextCodePoint(): i32 {
  if (encoding !== UNDECIDED) return encoding === UTF8 ? nextOfUtf8() : nextOfUtf16();
  const mark = peekByte() !== END && filled >= 2 ? load<u16>(CHUNK) : 0;
  encoding = mark === BYTE_ORDER_MARK ? UTF16_LITTLE : bswap<u16>(mark) === BYTE_ORDER_MARK ? UTF16_BIG : UTF8;
  const first = nextCodePoint();
  return first === BYTE_ORDER_MARK ? nextCodePoint() : first;
}
