// What a module for WASI has besides its program: the entry `_start`, and data in memory on how to print its reals and
// word its errors, in the layout of runtime/wasi/layout.ts. A WASI host cannot format errors, so their text is prepared
// here, by the JavaScript host's own functions.

import binaryen from "binaryen";
import { blame, CORRUPT_HEAP, ENDLESS_RECURSION, fullHeapMessages, overflowText } from "../../runtime/host/errors.js";
import { hintNeedsNotes, type Message, type Piece, piecesOf, UNWORDED } from "../../runtime/host/messages.js";
import { type ErrorTable, traceEntryAt, withInlinedCalls } from "../../runtime/host/metadata.js";
import type { RealStyle } from "../../runtime/host/reals.js";
import { excerptLines, headline, hintLine, type Report } from "../../runtime/host/report.js";
import * as layout from "../../runtime/wasi/layout.js";
import { getOrAdd } from "../support/maps.js";
import type { Assembler } from "./assembler.js";
import { concatenate } from "./binary.js";
import { RUNTIME_PREFIX } from "./linker.js";

/** A word, a text or a list. */
type Tree = number | string | readonly Tree[];

/** A record, from its fields by position. */
function record(fields: Readonly<Record<number, Tree>>): Tree {
  return Object.values(fields);
}

function realStyleRecord({ digits, plain, exponent, infinity, nan }: RealStyle): Tree {
  const exponents = { short: layout.EXPONENT_SHORT, padded: layout.EXPONENT_PADDED, pointed: layout.EXPONENT_POINTED };
  const shortest = { double: layout.SHORTEST_DOUBLE, single: layout.SHORTEST_SINGLE };
  return record({
    [layout.REALS_DIGITS]: typeof digits === "number" ? digits : shortest[digits],
    [layout.REALS_LEAST_PLAIN]: plain[0],
    [layout.REALS_GREATEST_PLAIN]: plain[1],
    [layout.REALS_EXPONENT]: exponents[exponent],
    [layout.REALS_INFINITY]: infinity,
    [layout.REALS_NAN]: nan,
  });
}

/** Cuts a heading around its line and column. The rest is the same for many places, and so stands only once. */
function inParts(heading: string): string[] {
  return heading.split(/(:\d+:\d+)/);
}

function placeRecord(table: ErrorTable, place: number): Tree {
  const frames = withInlinedCalls(table, place).map((index) => traceEntryAt(table, index));
  const { at } = blame(traceEntryAt(table, place), frames.slice(1));
  const report: Report = { ...at, severity: "runtime error", message: "" };
  return record({
    [layout.PLACE_HEADING]: inParts(headline(report)),
    [layout.PLACE_EXCERPT]: excerptLines(report).map((line) => `\n${line}`),
    [layout.PLACE_WITHIN]: at.within,
    // A predeclared (built-in) function that is used as a value has no source of its own, so its errors point at its
    // call.
    [layout.PLACE_BLAMES_CALLER]: Number(at.predeclared === "value"),
  });
}

const PIECE_KINDS = {
  subject: layout.SUBJECT,
  notes: layout.NOTES,
  text: layout.WHOLE_NOTES,
  number: layout.NUMBER,
  choice: layout.CHOICE,
};

function pieceRecord(piece: Piece): Tree {
  if (typeof piece === "string") return record({ [layout.PIECE_KIND]: layout.LITERAL, [layout.LITERAL_TEXT]: piece });
  return record({
    [layout.PIECE_KIND]: PIECE_KINDS[piece.kind],
    ...("detail" in piece && { [layout.PIECE_DETAIL]: Number(piece.detail === "b") }),
    ...(piece.kind === "choice" && { [layout.CHOICE_TEXTS]: piece.texts, [layout.CHOICE_OTHER]: piece.other }),
  });
}

/** A message may apply only to certain values of a failure's details, `a` and `b`. The list ends with a catch-all. */
function messageRecords(messages: readonly Message[], typeNames: readonly string[]): Tree {
  const pieces = (template: string): Tree => piecesOf(template, typeNames).map(pieceRecord);
  return [...messages, UNWORDED].map((message) =>
    record({
      [layout.MESSAGE_A]: message.a === undefined ? [] : [message.a],
      [layout.MESSAGE_B]: message.b === undefined ? [] : [message.b],
      [layout.MESSAGE_TEXT]: pieces(message.text),
      [layout.MESSAGE_HINT]: message.hint === undefined ? [] : pieces(`\n${hintLine(message.hint)}`),
      [layout.MESSAGE_HINT_NEEDS_NOTES]: Number(hintNeedsNotes(message)),
    }),
  );
}

/**
 * The messages for the failures that belong to no operation: out of memory, stack overflow and a corrupt heap, which
 * are numbered -1, -2 and -3. For a stack overflow, the subject is the function's name and the detail `a` is the length
 * of that name, so the first message is for a function without one.
 */
const GENERAL_FAILURES: readonly (readonly Message[])[] = [
  fullHeapMessages("DWASM_MAX_HEAP"),
  [
    { a: 0, text: overflowText(""), hint: ENDLESS_RECURSION },
    { text: overflowText("{subject}"), hint: ENDLESS_RECURSION },
  ],
  [CORRUPT_HEAP],
];

/** Lays a tree out from `base`, children first. Equal parts stand once. */
function flatten(tree: Tree, base: number): { bytes: Uint8Array; root: number } {
  const parts: Uint8Array[] = [];
  const addresses = new Map<string, number>();
  const lists = new Map<Tree, number>();
  let end = base;
  const add = (key: string, words: readonly number[], tail = new Uint8Array()): number =>
    getOrAdd(addresses, key, () => {
      const address = end;
      const padding = new Uint8Array(-tail.length & 3);
      parts.push(new Uint8Array(Int32Array.from(words).buffer), tail, padding);
      end += 4 * words.length + tail.length + padding.length;
      return address;
    });
  const wordOf = (part: Tree): number => {
    if (typeof part === "number") return part;
    return getOrAdd(lists, part, () => {
      if (typeof part === "string") {
        const bytes = new TextEncoder().encode(part);
        return add(`text ${part}`, [bytes.length], bytes);
      }
      const words = part.map(wordOf);
      return add(`list ${words}`, [words.length].concat(words));
    });
  };
  const root = wordOf(tree);
  return { bytes: concatenate(parts), root };
}

/** Adds `_start`, and gives the bytes that must lie at `address`. */
export function addWasiStart(asm: Assembler, table: ErrorTable, realStyle: RealStyle, address: number): Uint8Array {
  const messages = table.messages.map((list) => messageRecords(list, table.types));
  const description = record({
    [layout.PROGRAM_REALS]: realStyleRecord(realStyle),
    [layout.PROGRAM_PLACES]: table.places.map((_, place) => placeRecord(table, place)),
    [layout.PROGRAM_FAILURES]: table.failures.map(([place, wording, subject]) =>
      record({
        [layout.FAILURE_PLACE]: place,
        [layout.FAILURE_MESSAGES]: messages[wording] ?? [],
        [layout.FAILURE_SUBJECT]: table.strings[subject] ?? "",
      }),
    ),
    [layout.PROGRAM_GENERAL_FAILURES]: GENERAL_FAILURES.map((list) => messageRecords(list, [])),
  });
  const { bytes, root } = flatten(description, address);
  const { module } = asm;
  const run = module.call(`${RUNTIME_PREFIX}run`, [asm.runtime("startWasi", asm.int32(root))], binaryen.none);
  module.addFunction(`${RUNTIME_PREFIX}start`, binaryen.none, binaryen.none, [], asm.block([run, asm.runtime("halt")]));
  module.addFunctionExport(`${RUNTIME_PREFIX}start`, "_start");
  return bytes;
}
