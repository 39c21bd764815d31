// Reads a file that is not UTF-8. The command line refuses such bytes outside comments; an editor has to show them.

/** By their labels in the Encoding Standard, which every browser knows. */
export const CODE_PAGES = {
  "windows-1251": "Windows-1251 (Cyrillic)",
  "windows-1252": "Windows-1252 (Western)",
  "windows-1250": "Windows-1250 (Central European)",
  "koi8-r": "KOI8-R (Cyrillic)",
  ibm866: "DOS 866 (Cyrillic)",
  gbk: "GBK (Chinese)",
  shift_jis: "Shift JIS (Japanese)",
  "euc-kr": "EUC-KR (Korean)",
} as const;

const INVALID_RUN = /\p{Cs}+/gu;

function countOf(pattern: RegExp, text: string): number {
  return text.match(pattern)?.join("").length ?? 0;
}

/** `text` is from `decodeSource`. Cyrillic words are all outside ASCII, where Western ones have a letter here and there. */
export function guessCodePage(text: string): keyof typeof CODE_PAGES {
  return 2 * countOf(/\p{Cs}{2,}/gu, text) > countOf(INVALID_RUN, text) ? "windows-1251" : "windows-1252";
}

/** `text` is what `decodeSource` made of the bytes. */
export function decodeAs(codePage: string, bytes: Uint8Array, text: string): string {
  const decoder = new TextDecoder(codePage);
  // Some pairs of bytes are UTF-8 by chance. But a file that is mostly UTF-8 has only had something pasted into it.
  if (countOf(/[^\0-\x7f\p{Cs}]/gu, text) <= countOf(INVALID_RUN, text)) return decoder.decode(bytes);
  return text.replace(INVALID_RUN, (run) => decoder.decode(Uint8Array.from(run, (unit) => unit.charCodeAt(0) & 0xff)));
}
