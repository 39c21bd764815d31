// The decimal text of a big integer, which is stored as limbs: digits in base 2^64.

import { BIG_TO_TEXT } from "../../protocol";
import { allocate } from "../allocator";
import { take } from "../host";
import { LAYOUT_RAW, OVERRUN, SCRATCH, SCRATCH_END, STORE_DATA, TAG_STRING } from "../layout";
import { popRoots, pushPointer } from "../roots";
import { spellInt } from "../scalars";
import { flatBytes, stringNew, stringOfBytes } from "../strings";
import { threshold } from "../thresholds";
import { copyBytes, tagged } from "../values";
import { askHost } from "./exchange";
import { span, trimmed } from "./limbs";
import { hostCalculates, isNegative, limbCount, limbsOf } from "./objects";
import { divideByLimb } from "./quotients";

const MINUS: u8 = 0x2d;
const ZERO: u8 = 0x30;
/** Each division takes off as many digits as `spellInt` can spell. */
const GROUP_DIGITS = 18;
const GROUP: u64 = 1_000_000_000_000_000_000;
/** No limb adds more digits than this. */
const DIGITS_FOR_A_LIMB = 20;

function textFromHost(big: u64): u64 {
  const length = askHost(BIG_TO_TEXT, big, big);
  const string = stringNew(length, length);
  // The host has given only the text's length. This has it copy the bytes in.
  take(flatBytes(string));
  return tagged(TAG_STRING, string);
}

export function bigText(big: u64): u64 {
  let count = limbCount(big);
  // Dividing again and again takes quadratic time, and the host has a better way. It takes over from
  // 256 limbs on, or from 12 where tests have shrunk the thresholds.
  if (hostCalculates && count >= u32(threshold(256, 12))) return textFromHost(big);

  // The room holds a copy of the limbs, and then the text, which is written from its end.
  const textRoom = u64(count) * DIGITS_FOR_A_LIMB + 1;
  const room = allocate(LAYOUT_RAW, STORE_DATA + span(count) + textRoom + OVERRUN);
  const limbs = room + STORE_DATA;
  copyBytes(limbs, limbsOf(big, SCRATCH), span(count));
  memory.fill(limbs + span(count), ZERO, usize(textRoom));
  const end = limbs + span(count) + usize(textRoom);
  let start = end;
  for (let groupEnd = end; count > 0; groupEnd -= GROUP_DIGITS) {
    const digits = spellInt(divideByLimb(limbs, limbs, count, GROUP));
    start = groupEnd - (SCRATCH_END - digits);
    memory.copy(start, digits, groupEnd - start);
    count = trimmed(limbs, count);
  }
  if (isNegative(big)) store<u8>(--start, MINUS);
  pushPointer(room);
  const text = stringOfBytes(start, end - start);
  popRoots(1);
  return text;
}
