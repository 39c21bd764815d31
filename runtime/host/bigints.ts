// Arithmetic on integers of any size, for the interpreter and for modules with unbounded integers.

import { BIG_ADD, BIG_DIVIDE, BIG_MODULO, BIG_MULTIPLY, BIG_QUOTIENT, BIG_SUBTRACT } from "../protocol.js";

export function floorDivide(left: bigint, right: bigint): bigint {
  const quotient = left / right;
  return left < 0n !== right < 0n && quotient * right !== left ? quotient - 1n : quotient;
}

/** `operation` is a BIG_ code. BIG_DIVIDE rounds down and BIG_QUOTIENT truncates. A comparison gives -1, 0 or 1. */
export function calculate(operation: number, left: bigint, right: bigint): bigint {
  switch (operation) {
    case BIG_ADD:
      return left + right;
    case BIG_SUBTRACT:
      return left - right;
    case BIG_MULTIPLY:
      return left * right;
    case BIG_DIVIDE:
      return floorDivide(left, right);
    case BIG_MODULO: {
      const rest = left % right;
      return rest !== 0n && left < 0n !== right < 0n ? rest + right : rest;
    }
    case BIG_QUOTIENT:
      return left / right;
    default:
      return left < right ? -1n : left > right ? 1n : 0n;
  }
}

export function fits64(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** JavaScript refuses a string, array, map or BigInt past a fixed size, whatever memory is free. Each engine has its own words. */
export function isTooLarge(error: unknown): boolean {
  // SpiderMonkey throws an InternalError, or the bare string "out of memory".
  const isFromEngine = error instanceof RangeError || (error as Error | undefined)?.name === "InternalError";
  const words = /invalid \w+ length|maximum (\w+ )?size|too (big|large)|allocation|out of memory/i;
  const isFromNode = (error as { code?: unknown } | undefined)?.code === "ERR_STRING_TOO_LONG";
  return error === "out of memory" || isFromNode || (isFromEngine && words.test((error as Error).message));
}
