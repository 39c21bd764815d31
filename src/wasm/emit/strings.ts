// Comparing strings and reading their characters, with no call where that can be helped.
//
// Each string of at most one code point, a "character", exists just once, in a table in order of code point that lies
// below all other strings. Each literal exists just once too. A type's `strings` is ONLY_CHARACTERS if it allows only
// characters, and below ALL_STRINGS if it allows only those and literals. Two such strings compare by address.
//
// A string's STRING_LENGTH counts bytes of UTF-8, and its STRING_BYTES is their address.

import {
  CHARACTER_SHIFT,
  CHARACTERS,
  CHARACTERS_END,
  LONGEST_SHORT,
  STRING_BYTES,
  STRING_CODE_POINTS,
  STRING_INLINE,
  STRING_LENGTH,
  WORD,
} from "../../../runtime/heap/layout.js";
import { ALL_STRINGS, CHARACTERS as ONLY_CHARACTERS } from "../../analysis/types/lattice.js";
import type { Comparison } from "../../ir/operations.js";
import type { InstructionOf, Value } from "../../mir/nodes.js";
import { type Expression, typeId } from "../assembler.js";
import type { Emitter } from "./emitter.js";
import { bitsOf } from "./values.js";

const UNSIGNED = { less: "lt_u", lessOrEqual: "le_u", greater: "gt_u", greaterOrEqual: "ge_u" } as const;
const SIGNED = { less: "lt_s", lessOrEqual: "le_s", greater: "gt_s", greaterOrEqual: "ge_s" } as const;
const encoder = new TextEncoder();

const isCharacter = ({ type }: Value): boolean => type.strings === ONLY_CHARACTERS;

function field(emitter: Emitter, string: Value, offset: number): Expression {
  return emitter.asm.load("i32", emitter.read(string), offset);
}

/**
 * Whether a string equals a constant of at most LONGEST_SHORT bytes. If their lengths are equal, the string is short
 * enough to have its bytes right after its header, and they are compared a word at a time.
 */
function equalsBytes(emitter: Emitter, string: Value, bytes: Uint8Array): Expression {
  const { asm } = emitter;
  let isSame = asm.int32(1);
  for (let start = Math.floor((bytes.length - 1) / WORD) * WORD; start >= 0; start -= WORD) {
    const part = bytes.subarray(start, start + WORD);
    const spare = BigInt((WORD - part.length) * 8);
    const wanted = part.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
    const found = asm.load("i64", emitter.read(string), STRING_INLINE + start);
    const matches = asm.i64.eq(spare ? asm.i64.shl(found, asm.int64(spare)) : found, asm.int64(wanted << spare));
    isSame = start + WORD >= bytes.length ? matches : asm.module.if(matches, isSame, asm.int32(0));
  }
  return asm.module.if(
    asm.i32.eq(field(emitter, string, STRING_LENGTH), asm.int32(bytes.length)),
    isSame,
    asm.int32(0),
  );
}

function areEqual(emitter: Emitter, left: Value, right: Value): Expression {
  const { asm } = emitter;
  const { i32, i64, module } = asm;
  const haveSameAddress = (): Expression => i32.eq(emitter.read(left), emitter.read(right));
  if (isCharacter(left) || isCharacter(right) || Math.max(left.type.strings, right.type.strings) < ALL_STRINGS)
    return haveSameAddress();
  emitter.hold(left);
  emitter.hold(right);
  const [known, other] = typeof left.constant === "string" ? [left.constant, right] : [right.constant, left];
  const bytes = typeof known === "string" ? encoder.encode(known) : undefined;
  if (bytes && bytes.length <= LONGEST_SHORT) return equalsBytes(emitter, other, bytes);

  // A string of at most 8 bytes is compared as one word, shifting out the bytes past its end. The shift count is taken
  // modulo 64, which would be wrong for a length of 0. But there is only one empty string, so two strings at different
  // addresses never both have that length.
  const length = (string: Value): Expression => field(emitter, string, STRING_LENGTH);
  const firstWord = (string: Value): Expression => asm.load("i64", emitter.read(string), STRING_INLINE);
  const spare = i64.extend_u(i32.mul(length(left), asm.int32(-8)));
  const inOneWord = module.if(
    i32.eq(length(left), length(right)),
    i64.eqz(i64.shl(i64.xor(firstWord(left), firstWord(right)), spare)),
    asm.int32(0),
  );
  const call = [
    emitter.runtime("unlikely"),
    emitter.runtime("stringEquals", bitsOf(emitter, left), bitsOf(emitter, right)),
  ];
  // A rope, a string in several pieces, has a flag set in its STRING_LENGTH, so equal strings may differ in that field.
  // The quick test before the call compares their counts of code points instead.
  const haveEqualCodePointCounts = i32.eq(
    field(emitter, left, STRING_CODE_POINTS),
    field(emitter, right, STRING_CODE_POINTS),
  );
  const inFull = module.if(haveEqualCodePointCounts, module.block(null, call, typeId("i32")), asm.int32(0));
  return module.if(
    haveSameAddress(),
    asm.int32(1),
    module.if(i32.le_u(length(left), asm.int32(WORD)), inOneWord, inFull),
  );
}

export function compareStrings(emitter: Emitter, operator: Comparison, left: Value, right: Value): Expression {
  const { asm } = emitter;
  if (operator === "equal") return areEqual(emitter, left, right);
  if (operator === "notEqual") return asm.not(areEqual(emitter, left, right));
  // The table of characters is in order, so two characters compare as their addresses do. The `doubtful` operands are
  // those that may not be characters. If there is just one, its address tells whether it is in the table.
  const byAddress = (): Expression => asm.i32[UNSIGNED[operator]](emitter.read(left), emitter.read(right));
  const doubtful = [left, right].filter((string) => !isCharacter(string));
  if (doubtful.length === 0) return byAddress();
  emitter.hold(left);
  emitter.hold(right);
  const inFull = asm.i32[SIGNED[operator]](
    emitter.runtime("stringCompare", bitsOf(emitter, left), bitsOf(emitter, right)),
    asm.int32(0),
  );
  const [only, second] = doubtful;
  return only && !second
    ? asm.module.if(asm.i32.lt_u(emitter.read(only), asm.int32(CHARACTERS_END)), byAddress(), inFull)
    : inFull;
}

export function codePointOf(emitter: Emitter, string: Value): Expression {
  const { asm } = emitter;
  return asm.i64.extend_u(
    asm.i32.shr_u(asm.i32.sub(emitter.read(string), asm.int32(CHARACTERS)), asm.int32(CHARACTER_SHIFT)),
  );
}

/** In a string of ASCII, a position is an offset, and the byte there gives the character's address. */
export function emitCharacter(emitter: Emitter, { operands: [string, position] }: InstructionOf<"character">): void {
  const { asm } = emitter;
  const { i32, i64 } = asm;
  emitter.statics.usesCharacterTable = true;
  emitter.block((done) => {
    emitter.block((slow) => {
      const length = emitter.save("i32", field(emitter, string, STRING_LENGTH));
      const offset = emitter.save("i64", i64.sub(emitter.read(position), asm.int64(1)));
      emitter.jump(slow, i32.ne(length(), field(emitter, string, STRING_CODE_POINTS)));
      emitter.jump(slow, i64.ge_u(offset(), i64.extend_u(length())));
      const byte = i32.load8_u(0, 0, i32.add(field(emitter, string, STRING_BYTES), asm.low(offset())));
      emitter.define(i32.add(i32.shl(byte, asm.int32(CHARACTER_SHIFT)), asm.int32(CHARACTERS)));
      emitter.jump(done);
    });
    emitter.unlikely();
    emitter.define(asm.low(emitter.runtime("stringCharacter", bitsOf(emitter, string), emitter.read(position))));
  });
}
