// What a module for WASI has besides its program: the entry `_start`, and the description of the program that
// runtime/wasi/layout.ts draws.

import binaryen from "binaryen";
import { blame, CORRUPT_HEAP, ENDLESS_RECURSION, outOfMemory } from "../../runtime/host/errors.js";
import { type Message, PLACEHOLDER, UNWORDED } from "../../runtime/host/messages.js";
import { type ErrorTable, frameAt, withInlinedCalls } from "../../runtime/host/metadata.js";
import type { RealStyle } from "../../runtime/host/reals.js";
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

function placeRecord(table: ErrorTable, place: number): Tree {
  const frames = withInlinedCalls(table, place).map((index) => frameAt(table, index));
  const { at } = blame(frameAt(table, place), frames.slice(1));
  return record({
    [layout.PLACE_FILE]: at.file,
    [layout.PLACE_LINE]: at.line,
    [layout.PLACE_COLUMN]: at.column,
    [layout.PLACE_EXCERPT]: at.excerpt,
    [layout.PLACE_INDENT]: at.indent,
    [layout.PLACE_WIDTH]: at.width,
    [layout.PLACE_WITHIN]: at.within,
    [layout.PLACE_BLAMES_CALLER]: Number(at.predeclared === "value"),
  });
}

function pieces(template: string): Tree[] {
  const piece = (kind: number, text = "", detail = 0): Tree =>
    record({ [layout.PIECE_KIND]: kind, [layout.PIECE_DETAIL]: detail, [layout.PIECE_TEXT]: text });
  const kinds: Record<string, number> = { subject: layout.SUBJECT, notes: layout.NOTES, text: layout.WHOLE_NOTES };
  const list: Tree[] = [];
  let from = 0;
  for (const { 0: whole, 1: name = "", 2: noun, index } of template.matchAll(PLACEHOLDER)) {
    const ofDetail = noun === undefined ? layout.NUMBER : noun === "type" ? layout.TYPE : layout.COUNT;
    list.push(piece(layout.LITERAL, template.slice(from, index)));
    list.push(piece(kinds[name] ?? ofDetail, noun, Number(name === "b")));
    from = index + whole.length;
  }
  return from < template.length ? [...list, piece(layout.LITERAL, template.slice(from))] : list;
}

function messageRecords(messages: readonly Message[]): Tree {
  return [...messages, UNWORDED].map(({ a, b, text, hint = "" }) =>
    record({
      [layout.MESSAGE_A]: a === undefined ? [] : [a],
      [layout.MESSAGE_B]: b === undefined ? [] : [b],
      [layout.MESSAGE_TEXT]: pieces(text),
      [layout.MESSAGE_HINT]: pieces(hint),
    }),
  );
}

/** For the failures -1, -2 and -3. */
const GENERAL_FAILURES: readonly (readonly Message[])[] = [
  [outOfMemory("DWASM_MAX_HEAP")],
  [
    { a: 0, text: "stack overflow", hint: ENDLESS_RECURSION },
    { text: "stack overflow in {subject}", hint: ENDLESS_RECURSION },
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
  const messages = table.messages.map(messageRecords);
  const description = record({
    [layout.PROGRAM_REALS]: realStyleRecord(realStyle),
    [layout.PROGRAM_TYPES]: table.types,
    [layout.PROGRAM_PLACES]: table.places.map((_, place) => placeRecord(table, place)),
    [layout.PROGRAM_FAILURES]: table.failures.map(([place, wording, subject]) =>
      record({
        [layout.FAILURE_PLACE]: place,
        [layout.FAILURE_MESSAGES]: messages[wording] ?? [],
        [layout.FAILURE_SUBJECT]: table.strings[subject] ?? "",
      }),
    ),
    [layout.PROGRAM_GENERAL_FAILURES]: GENERAL_FAILURES.map(messageRecords),
  });
  const { bytes, root } = flatten(description, address);
  const { module } = asm;
  const run = module.call(`${RUNTIME_PREFIX}run`, [asm.runtime("startWasi", asm.int32(root))], binaryen.none);
  module.addFunction(`${RUNTIME_PREFIX}start`, binaryen.none, binaryen.none, [], run);
  module.addFunctionExport(`${RUNTIME_PREFIX}start`, "_start");
  return bytes;
}
