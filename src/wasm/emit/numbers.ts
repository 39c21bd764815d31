// Operations on numbers that may be integers or reals. Such a number is held as its box, the 64 bits that can hold any
// value, in an f64: a real is itself, and anything else is a NaN. An "inline" integer fits in the box, and a wider one
// is on the heap. runtime/heap/numbers.ts has the general rules.

import { INLINE, within } from "../../analysis/types/ranges.js";
import { INT, REAL } from "../../ir/kinds.js";
import type { InstructionOf, Value } from "../../mir/nodes.js";
import { RUNTIME_FUNCTIONS, type RuntimeFunctionName } from "../../mir/runtime-functions.js";
import type { Expression } from "../assembler.js";
import { BOXED_NONE } from "../boxes.js";
import type { Emitter, Local } from "./emitter.js";
import { REAL_COMPARISONS } from "./expressions.js";
import { bitsOf } from "./values.js";

/**
 * The runtime's functions for each operator. The `quick` one is tried first, as it never collects and so needs no roots
 * saved. Where it would have to allocate or fail, it returns the boxed value none, and `general` is called.
 */
const ARITHMETIC = {
  add: { general: "addNumbers", quick: "tryAdd" },
  subtract: { general: "subtractNumbers", quick: "trySubtract" },
  multiply: { general: "multiplyNumbers", quick: "tryMultiply" },
  divide: { general: "divideNumbers", quick: undefined },
} as const;

function callOnBoxes(emitter: Emitter, name: RuntimeFunctionName, operands: readonly Value[]): Expression {
  const failures = (RUNTIME_FUNCTIONS[name].faults ?? []).map((fault) => emitter.failure(fault));
  return emitter.runtime(name, ...failures, ...operands.map((operand) => bitsOf(emitter, operand)));
}

export function emitNumeric(emitter: Emitter, { operation, operands }: InstructionOf<"numeric">): void {
  const { asm } = emitter;
  const { general, quick } = ARITHMETIC[operation.operator];
  const box = emitter.temporary("i64");
  const inFull = (): void => emitter.set(box, callOnBoxes(emitter, general, operands));
  if (quick === undefined) {
    inFull();
  } else {
    emitter.set(box, callOnBoxes(emitter, quick, operands));
    emitter.if(asm.i64.eq(emitter.get(box), asm.int64(BOXED_NONE)), () => {
      emitter.unlikely();
      inFull();
    });
  }
  emitter.define(asm.f64.reinterpret(emitter.get(box)));
}

/** `otherwise` runs for a number that is neither an inline integer nor a real, and for a real that is a NaN. */
function convertToReal(emitter: Emitter, number: Value, real: Local, otherwise: (() => void) | undefined): void {
  const { asm } = emitter;
  const bits = (): Expression => bitsOf(emitter, number);
  const ofInteger = (): void => emitter.set(real, asm.f64.convert_s.i64(asm.unboxInlineInt(bits())));
  if (number.type.kinds === INT && within(number.type.range, INLINE)) {
    ofInteger();
    return;
  }
  emitter.set(real, emitter.read(number));
  if (number.type.kinds === REAL) return;
  emitter.if(
    asm.isNaN(() => emitter.get(real)),
    () => {
      emitter.unlikely();
      if (otherwise) emitter.if(asm.isNotInlineInt(bits()), otherwise, ofInteger);
      else emitter.if(asm.not(asm.isNotInlineInt(bits())), ofInteger);
    },
  );
}

export function emitNumberToReal(
  emitter: Emitter,
  { operands: [number], results: [result] }: InstructionOf<"numberToReal">,
): void {
  const real = emitter.homeOf(result);
  const ofWide = (): void => emitter.set(real, emitter.runtime("realOfNumber", bitsOf(emitter, number)));
  convertToReal(emitter, number, real, within(number.type.range, INLINE) ? undefined : ofWide);
}

/** Every inline integer is exact as a real, so only a wider one, or none, needs the runtime. */
export function emitCompareNumbers(emitter: Emitter, { operation, operands }: InstructionOf<"compareNumbers">): void {
  const { asm } = emitter;
  const [left, right] = [emitter.temporary("f64"), emitter.temporary("f64")];
  emitter.block((converted) => {
    emitter.block((general) => {
      convertToReal(emitter, operands[0], left, () => emitter.jump(general));
      convertToReal(emitter, operands[1], right, () => emitter.jump(general));
      emitter.jump(converted);
    });
    emitter.set(left, callOnBoxes(emitter, "orderNumbers", operands));
    emitter.set(right, asm.f64.const(0));
  });
  emitter.define(asm.f64[REAL_COMPARISONS[operation.operator]](emitter.get(left), emitter.get(right)));
}
