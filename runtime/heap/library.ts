// The functions behind src/ir/runtime-primitives.ts, which says what each takes and gives.

import { failOperand } from "./failures";

export { hashKey } from "./hashing";
export { realAtan2, realCos, realExp, realLog, realPower, realSin } from "./mathematics";
export { fixedText, parseNumber } from "./numerals";
export { joinTexts, stringBetween, stringCodePoint, stringEndOffset, stringOfCodePoint, stringOrder } from "./pieces";
export { randomUpTo } from "./random";
export { stringFind, stringNextOffset } from "./search";
export { quotedText } from "./text";

/** `failOperand` for the primitive `refuse`, which passes the position as an integer of the program: an i64. */
export function refuseOperand(failure: i32, value: u64, position: i64): void {
  failOperand(failure, value, i32(position));
}
