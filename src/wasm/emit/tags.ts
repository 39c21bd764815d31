// Which tag each kind of value has, and the constants that are made with them. A tag is the high 32 bits of a boxed
// value, which are those of a NaN for all but reals.

import {
  TAG_ARRAY,
  TAG_BIG,
  TAG_BOOL,
  TAG_FUNC,
  TAG_NONE,
  TAG_STRING,
  TAG_TUPLE,
  TAG_WIDE,
} from "../../../runtime/heap/layout.js";
import { BIG, type Type } from "../../analysis/types/lattice.js";
import { ARRAY, BOOL, FUNC, INT, type Kinds, NONE, REAL, STRING, TUPLE } from "../../ir/kinds.js";
import type { Value } from "../../mir/nodes.js";
import type { Expression } from "../assembler.js";
import { box } from "../boxes.js";
import type { Statics } from "./statics.js";

/** Every kind with its lowest tag, in the order of their boxed values. Reals lie below all tags. */
export const TAGS: readonly (readonly [Kinds, number])[] = [
  [REAL, 0],
  [NONE, TAG_NONE],
  [BOOL, TAG_BOOL],
  [FUNC, TAG_FUNC],
  [TUPLE, TAG_TUPLE],
  [ARRAY, TAG_ARRAY],
  [STRING, TAG_STRING],
  [BIG, TAG_BIG],
  [INT, TAG_WIDE],
];

export function tagOf({ kinds }: Type): number {
  return TAGS.find(([kind]) => kind === (kinds & ~NONE))?.[1] ?? TAG_NONE;
}

export function constantExpression(statics: Statics, { constant = null, holding, type }: Value): Expression {
  const { asm, constants } = statics;
  if (typeof constant === "bigint" && (holding === "int" || holding === "word"))
    return holding === "int" ? asm.int64(constant) : asm.int32(Number(constant));
  if (typeof constant === "number" && holding !== "boxed") return asm.f64.const(constant);
  const isRecord = typeof constant === "object" && constant !== null;
  const bits = isRecord
    ? box(tagOf(type), constants.emptyRecord(statics.addressOf(constant.descriptor)))
    : constants.boxed(constant);
  if (holding === "boxed" || holding === "int") return asm.int64(bits);
  return holding === "number" || holding === "real"
    ? asm.f64.reinterpret(asm.int64(bits))
    : asm.int32(Number(BigInt.asIntN(32, bits)));
}
