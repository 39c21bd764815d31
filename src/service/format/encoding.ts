// Writes text back in the encoding that it was read from.

import { INVALID_BYTE } from "../../source/decode.js";

type Encoder = (text: string) => Uint8Array;

/** A byte that was not UTF-8 was read as a lone surrogate, whose low half it is. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(3 * text.length);
  let length = 0;
  for (const [index, part] of text.split(new RegExp(`(${INVALID_BYTE.source})`, "u")).entries()) {
    if (index % 2 === 1) bytes[length++] = part.charCodeAt(0) & 0xff;
    else length += encoder.encodeInto(part, bytes.subarray(length)).written;
  }
  return bytes.slice(0, length);
}

function utf16(isLittleEndian: boolean): Encoder {
  return (text) => {
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let index = 0; index < text.length; index++) view.setUint16(2 * index, text.charCodeAt(index), isLittleEndian);
    return new Uint8Array(view.buffer);
  };
}

const ENCODERS = [encodeUtf8, utf16(true), utf16(false)].flatMap((encode): Encoder[] => [
  encode,
  (text) => encode(`\ufeff${text}`),
]);

/** The encoder that turns `text` back into exactly these bytes. A damaged UTF-16 file has none. */
export function encoderOf(bytes: Uint8Array, text: string): Encoder | undefined {
  return ENCODERS.find((encode) => {
    const again = encode(text);
    return again.length === bytes.length && again.every((byte, index) => byte === bytes[index]);
  });
}
