// Finding one string in another, in linear time.

/** JavaScript's own search is fast, but can take the product of the two lengths. Up to here, that does no harm. */
const LONGEST_PLAIN_PART = 64;

/** Where `part` first starts in `text`, at `from` or after, in UTF-16 units; -1 if it does not. */
export function offsetOfPart(text: string, part: string, from: number): number {
  if (part.length <= LONGEST_PLAIN_PART) return text.indexOf(part, from);
  // Knuth, Morris and Pratt. After n units have matched and the next has not, borders[n] of them still do.
  const borders = new Int32Array(part.length + 1);
  const extended = (matched: number, unit: number): number => {
    let length = matched;
    while (length > 0 && part.charCodeAt(length) !== unit) length = borders[length] ?? 0;
    return part.charCodeAt(length) === unit ? length + 1 : 0;
  };
  for (let length = 1; length < part.length; length++)
    borders[length + 1] = extended(borders[length] ?? 0, part.charCodeAt(length));
  let matched = 0;
  for (let offset = from; offset < text.length; offset++) {
    matched = extended(matched, text.charCodeAt(offset));
    if (matched === part.length) return offset + 1 - matched;
  }
  return -1;
}
