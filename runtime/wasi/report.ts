// Reports a run-time error on standard error, with no stack trace. The compiler has worded and laid out all that does
// not depend on the run, in the format of layout.ts. What is left is to choose a message and fill in its details: `a`
// and `b`, the two numbers that come with a failure, such as two operands' types.

import { caller, place } from "../heap/failures";
import { flush } from "../heap/output";
import { FAILURE_STACK_OVERFLOW } from "../protocol";
import { bytesOfText, field, lengthOf, programField } from "./description";
import {
  CHOICE_OTHER,
  CHOICE_TEXTS,
  FAILURE_MESSAGES,
  FAILURE_PLACE,
  FAILURE_SUBJECT,
  LITERAL,
  LITERAL_TEXT,
  MESSAGE_A,
  MESSAGE_B,
  MESSAGE_HINT,
  MESSAGE_HINT_NEEDS_NOTES,
  MESSAGE_TEXT,
  NOTES,
  NUMBER,
  PIECE_DETAIL,
  PIECE_KIND,
  PLACE_BLAMES_CALLER,
  PLACE_EXCERPT,
  PLACE_HEADING,
  PLACE_WITHIN,
  PROGRAM_FAILURES,
  PROGRAM_GENERAL_FAILURES,
  PROGRAM_PLACES,
  SUBJECT,
  WHOLE_NOTES,
} from "./layout";
import { noteCount, sayNotes } from "./notes";
import { sendBatch } from "./output";
import { exitSaying, sayBytes, sayNumber } from "./saying";
import { PROGRAM_FAILED } from "./system";

function sayText(text: usize): void {
  sayBytes(bytesOfText(text), lengthOf(text));
}

function sayTexts(texts: usize): void {
  for (let index: u32 = 0; index < lengthOf(texts); index++) sayText(field(texts, index));
}

function sayDetail(piece: usize, detail: i64): void {
  if (field(piece, PIECE_KIND) === NUMBER) {
    sayNumber(detail);
    return;
  }
  const texts = field(piece, CHOICE_TEXTS);
  sayText(u64(detail) < lengthOf(texts) ? field(texts, u32(detail)) : field(piece, CHOICE_OTHER));
}

function sayPieces(pieces: usize, subject: usize, a: i64, b: i64): void {
  for (let index: u32 = 0; index < lengthOf(pieces); index++) {
    const piece = field(pieces, index);
    const kind = field(piece, PIECE_KIND);
    if (kind === LITERAL) sayText(field(piece, LITERAL_TEXT));
    else if (kind === SUBJECT) sayText(subject);
    else if (kind === NOTES || kind === WHOLE_NOTES) sayNotes(kind === WHOLE_NOTES);
    else sayDetail(piece, field(piece, PIECE_DETAIL) === 0 ? a : b);
  }
}

/** Whether a detail has the value that a message is for. `wanted` is a list of that value, or empty for any. */
function detailMatches(wanted: usize, detail: i64): bool {
  return lengthOf(wanted) === 0 || field(wanted, 0) === detail;
}

/** The compiler ends every list with a message that is for any details. */
function chooseMessage(messages: usize, a: i64, b: i64): usize {
  let index: u32 = 0;
  while (true) {
    const message = field(messages, index++);
    if (detailMatches(field(message, MESSAGE_A), a) && detailMatches(field(message, MESSAGE_B), b)) return message;
  }
}

function report(at: usize, messages: usize, subject: usize, a: i64, b: i64): void {
  flush();
  sendBatch();
  const message = chooseMessage(messages, a, b);
  sayTexts(field(at, PLACE_HEADING));
  sayPieces(field(message, MESSAGE_TEXT), subject, a, b);
  sayTexts(field(at, PLACE_EXCERPT));
  if (noteCount > 0 || field(message, MESSAGE_HINT_NEEDS_NOTES) === 0)
    sayPieces(field(message, MESSAGE_HINT), subject, a, b);
  exitSaying("", PROGRAM_FAILED);
}

/** The source position to report: number `index`, or that of the last recorded call if the caller is to blame. */
function blamed(index: i32, wantsCaller: bool): usize {
  const places = programField(PROGRAM_PLACES);
  const blamesCaller = wantsCaller || field(field(places, index), PLACE_BLAMES_CALLER) !== 0;
  return field(places, blamesCaller && caller !== 0 ? caller : index);
}

export function fail(failure: i32, a: i64, b: i64): void {
  if (failure >= 0) {
    const entry = field(programField(PROGRAM_FAILURES), failure);
    const at = blamed(field(entry, FAILURE_PLACE), false);
    report(at, field(entry, FAILURE_MESSAGES), field(entry, FAILURE_SUBJECT), a, b);
  } else {
    const isOverflow = failure === FAILURE_STACK_OVERFLOW;
    const at = blamed(place, isOverflow);
    const functionName = field(at, PLACE_WITHIN);
    const messages = field(programField(PROGRAM_GENERAL_FAILURES), -1 - failure);
    // The message's subject, the name that it quotes, is that of the enclosing function. For a stack overflow `a` is
    // that name's length, so that 0 chooses the message for the top level, which has no name.
    report(at, messages, functionName, isOverflow ? lengthOf(functionName) : a, b);
  }
}
