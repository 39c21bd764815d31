// Reports a run-time error as runtime/host/messages.ts words it and report.ts lays it out, without the calls.

import { decode } from "../heap/characters";
import { caller, place } from "../heap/failures";
import { SCRATCH_END } from "../heap/layout";
import { flush } from "../heap/output";
import { spellInt } from "../heap/scalars";
import { FAILURE_STACK_OVERFLOW, LONGEST_NOTES } from "../protocol";
import { bytesOfText, field, lengthOf, programField } from "./description";
import {
  COUNT,
  FAILURE_MESSAGES,
  FAILURE_PLACE,
  FAILURE_SUBJECT,
  LITERAL,
  MESSAGE_A,
  MESSAGE_B,
  MESSAGE_HINT,
  MESSAGE_TEXT,
  NOTES,
  PIECE_DETAIL,
  PIECE_KIND,
  PIECE_TEXT,
  PLACE_BLAMES_CALLER,
  PLACE_COLUMN,
  PLACE_EXCERPT,
  PLACE_FILE,
  PLACE_INDENT,
  PLACE_LINE,
  PLACE_WIDTH,
  PLACE_WITHIN,
  PROGRAM_FAILURES,
  PROGRAM_GENERAL_FAILURES,
  PROGRAM_PLACES,
  PROGRAM_TYPES,
  SUBJECT,
  TYPE,
  WHOLE_NOTES,
} from "./layout";
import { exitSaying, PROGRAM_FAILED, say, sayByte, sayBytes } from "./streams";
import { isPrintable, LINE_FEED, nextCharacter } from "./unicode";

// Notes are copied, as making the next may collect this one, but only as far as a message shows them.
// A single note is shown from where it lies, so it can have any length.
const COPIED_BYTES: u32 = 4 * LONGEST_NOTES + 8;
const COPIES = memory.data(COPIED_BYTES);
const COMMA: u16 = 0x202c; // ", "
let copied: u32 = 0;
let noteCount: u32 = 0;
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

function sayNotes(whole: bool): void {
  // The limit counts UTF-16 units, and may cut a character that has two.
  let units: u32 = 0;
  for (let at = notes; at < notesEnd; at = nextCharacter(at)) {
    const code = decode(at);
    const fits = whole || units < u32(LONGEST_NOTES);
    units += code > 0xffff ? 2 : 1;
    if (!whole && units > u32(LONGEST_NOTES)) {
      if (fits) say(REPLACEMENT);
      say(ELLIPSIS);
      return;
    }
    if (isPrintable(code) || (whole && code === LINE_FEED)) sayBytes(at, u32(nextCharacter(at) - at));
    else say(REPLACEMENT);
  }
}

export function sayNumber(number: i64): void {
  const start = spellInt(number);
  sayBytes(start, SCRATCH_END - start);
}

function sayText(text: usize): void {
  sayBytes(bytesOfText(text), lengthOf(text));
}

function sayRepeatedly(ascii: string, count: i32): void {
  for (let done = 0; done < count; done++) sayByte(ascii.charCodeAt(0));
}

function sayPieces(pieces: usize, subject: usize, a: i64, b: i64): void {
  const types = programField(PROGRAM_TYPES);
  for (let index: u32 = 0; index < lengthOf(pieces); index++) {
    const piece = field(pieces, index);
    const kind = field(piece, PIECE_KIND);
    const detail = field(piece, PIECE_DETAIL) === 0 ? a : b;
    if (kind === LITERAL) sayText(field(piece, PIECE_TEXT));
    else if (kind === SUBJECT) sayText(subject);
    else if (kind === NOTES || kind === WHOLE_NOTES) sayNotes(kind === WHOLE_NOTES);
    else if (kind !== TYPE) sayNumber(detail);
    else if (u64(detail) < lengthOf(types)) sayText(field(types, u32(detail)));
    else say("value");
    if (kind !== COUNT) continue;
    say(" ");
    sayText(field(piece, PIECE_TEXT));
    if (detail !== 1) say("s");
  }
}

function isFor(wanted: usize, detail: i64): bool {
  return lengthOf(wanted) === 0 || field(wanted, 0) === detail;
}

/** The compiler ends every list with a message that is for any details. */
function chooseMessage(messages: usize, a: i64, b: i64): usize {
  let index: u32 = 0;
  while (true) {
    const message = field(messages, index++);
    if (isFor(field(message, MESSAGE_A), a) && isFor(field(message, MESSAGE_B), b)) return message;
  }
}

/** A hint that lists the notes says nothing when there are none. */
function isWorthSaying(hint: usize): bool {
  for (let index: u32 = 0; index < lengthOf(hint); index++) {
    if (noteCount === 0 && field(field(hint, index), PIECE_KIND) === NOTES) return false;
  }
  return lengthOf(hint) > 0;
}

const MARGIN = 4;

function sayExcerpt(at: usize): void {
  const digits = i32(SCRATCH_END - spellInt(field(at, PLACE_LINE)));
  say("\n");
  sayRepeatedly(" ", MARGIN - digits);
  sayNumber(field(at, PLACE_LINE));
  say(" | ");
  sayText(field(at, PLACE_EXCERPT));
  say("\n");
  sayRepeatedly(" ", max(MARGIN, digits));
  say(" | ");
  sayRepeatedly(" ", field(at, PLACE_INDENT));
  sayRepeatedly("^", field(at, PLACE_WIDTH));
}

function report(at: usize, message: usize, subject: usize, a: i64, b: i64): void {
  flush();
  sayText(field(at, PLACE_FILE));
  say(":");
  sayNumber(field(at, PLACE_LINE));
  say(":");
  sayNumber(field(at, PLACE_COLUMN));
  say(": runtime error: ");
  sayPieces(field(message, MESSAGE_TEXT), subject, a, b);
  sayExcerpt(at);
  if (isWorthSaying(field(message, MESSAGE_HINT))) {
    say("\n  hint: ");
    sayPieces(field(message, MESSAGE_HINT), subject, a, b);
  }
  exitSaying("", PROGRAM_FAILED);
}

function blamed(index: i32, wantsCaller: bool): usize {
  const places = programField(PROGRAM_PLACES);
  const blamesCaller = wantsCaller || field(field(places, index), PLACE_BLAMES_CALLER) !== 0;
  return field(places, blamesCaller && caller !== 0 ? caller : index);
}

export function fail(failure: i32, a: i64, b: i64): void {
  if (failure >= 0) {
    const entry = field(programField(PROGRAM_FAILURES), failure);
    const message = chooseMessage(field(entry, FAILURE_MESSAGES), a, b);
    report(blamed(field(entry, FAILURE_PLACE), false), message, field(entry, FAILURE_SUBJECT), a, b);
  } else {
    // The subject is the function that the place is in, and `a` is the length of its name.
    const at = blamed(place, failure === FAILURE_STACK_OVERFLOW);
    const within = field(at, PLACE_WITHIN);
    const messages = field(programField(PROGRAM_GENERAL_FAILURES), -1 - failure);
    report(at, chooseMessage(messages, lengthOf(within), 0), within, 0, 0);
  }
}
