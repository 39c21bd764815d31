// The texts from the running program that an error's message quotes, such as a word of input that is no number.

import { decode } from "../heap/characters";
import { LONGEST_NOTES } from "../protocol";
import { say, sayBytes } from "./saying";
import { isPrintable, LINE_FEED, nextCharacter } from "./unicode";

// Each such text is a "note". Computing the next note may start a collection that frees this one, so notes are copied,
// though only as far as a message shows them. A single note is shown from where it lies, so it can have any length.
const COPIED_BYTES: u32 = 4 * LONGEST_NOTES + 8;
const COPIES = memory.data(COPIED_BYTES);
const COMMA: u16 = 0x202c; // ", "
let copied: u32 = 0;
export let noteCount: u32 = 0;
let notes: usize = 0;
let notesEnd: usize = 0;

export function note(address: usize, length: u32): void {
  if (noteCount++ > 0 && copied + 2 <= COPIED_BYTES) {
    store<u16>(COPIES + copied, COMMA);
    copied += 2;
  }
  const kept = min(length, COPIED_BYTES - copied);
  memory.copy(COPIES + copied, address, kept);
  copied += kept;
  notes = noteCount === 1 ? address : COPIES;
  notesEnd = notes + (noteCount === 1 ? length : copied);
}

const REPLACEMENT = "\xef\xbf\xbd";
const ELLIPSIS = "\xe2\x80\xa6";

/**
 * Writes the notes to standard error, as `printable` in runtime/host/report.ts shows them. If `whole`, they are not cut
 * and keep their line breaks.
 */
export function sayNotes(whole: bool): void {
  // The limit counts UTF-16 units, and may cut a character that has two.
  let units: u32 = 0;
  for (let at = notes; at < notesEnd; at = nextCharacter(at)) {
    const code = decode(at);
    const firstUnitFits = whole || units < u32(LONGEST_NOTES);
    units += code > 0xffff ? 2 : 1;
    if (!whole && units > u32(LONGEST_NOTES)) {
      // The limit falls inside a surrogate pair. JavaScript would keep its first half, and show that as U+FFFD.
      if (firstUnitFits) say(REPLACEMENT);
      say(ELLIPSIS);
      return;
    }
    if (isPrintable(code) || (whole && code === LINE_FEED)) sayBytes(at, u32(nextCharacter(at) - at));
    else say(REPLACEMENT);
  }
}
