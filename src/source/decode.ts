// Bytes to text, for files as editors and operating systems save them.

/** A byte that is not UTF-8 becomes this plus its value: a lone surrogate, which no valid text contains. */
const INVALID_BYTE_BASE = 0xdc00;

type ByteOrder = "utf-16le" | "utf-16be";

export function utf16Mark(bytes: Uint8Array): ByteOrder | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

/** Without a mark, the zero halves of ASCII characters give the order away. */
function unmarkedUtf16(bytes: Uint8Array): ByteOrder | undefined {
  if (bytes.length % 2 !== 0 || !bytes.includes(0)) return undefined;
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd * 8 > sample.length && even * 10 < odd) return "utf-16le";
  if (even * 8 > sample.length && odd * 10 < even) return "utf-16be";
  return undefined;
}

const WELL_FORMED =
  /(?:[^\x80-\xff]|[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]){1,1000}/y;

function decodeKeepingInvalid(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const asCharacters = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  let text = "";
  for (let offset = 0; offset < bytes.length; ) {
    WELL_FORMED.lastIndex = offset;
    if (WELL_FORMED.test(asCharacters)) {
      text += decoder.decode(bytes.subarray(offset, WELL_FORMED.lastIndex));
      offset = WELL_FORMED.lastIndex;
    } else {
      text += String.fromCharCode(INVALID_BYTE_BASE + asCharacters.charCodeAt(offset++));
    }
  }
  return text;
}

/** The text of a source file, or undefined for a binary file. Bytes that are not UTF-8 are kept for the lexer to judge. */
export function decodeSource(bytes: Uint8Array): string | undefined {
  const order = utf16Mark(bytes) ?? unmarkedUtf16(bytes);
  if (order !== undefined) {
    const text = new TextDecoder(order).decode(bytes);
    return text.includes("\0") ? undefined : text;
  }
  if (bytes.includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeKeepingInvalid(bytes);
  }
}

/** Matches what `decodeSource` left of a byte that is not UTF-8. */
export const INVALID_BYTE = /\p{Cs}/u;
