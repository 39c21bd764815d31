// The interpreter's arithmetic on plain values, as the reference for what the optimiser works out ahead of time.

import { binary } from "../../src/interpreter/arithmetic.js";
import { Real, valueOfConstant } from "../../src/interpreter/values.js";
import { ANY, MAX_INT, MIN_INT } from "../../src/ir/kinds.js";

const around = (...centres) => centres.flatMap((centre) => [centre - 1n, centre, centre + 1n]);

export const EDGE_INTEGERS = [MIN_INT, MIN_INT + 1n, -7n, -2n, ...around(0n), 2n, 7n, ...around(2n ** 31n), MAX_INT];
export const EDGE_REALS = [0, -0, 1, -1.5, 0.1, 2 ** 53, Number.MAX_VALUE, Number.MIN_VALUE, Infinity, -Infinity];

export class Failed extends Error {}

/** Applies an operator to two bigints, numbers, booleans or strings. Throws `Failed` with the fault's name. */
export function interpreted(operator, left, right, integers = "checked") {
  const machine = {
    conventions: { integers, reals: "double" },
    codePoints: { equals: (a, b) => a === b },
    noteAllocation() {},
    explainIfTooLarge: (error) => error,
    fail(_, fault) {
      throw new Failed(fault);
    },
  };
  const result = binary(machine, { operator, accepts: ANY }, {})(valueOfConstant(left), valueOfConstant(right));
  return result instanceof Real ? result.value : typeof result === "number" ? BigInt(result) : result;
}

/** What `work` gives, or the name of its fault. */
export function orFault(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failed) return error.message;
    throw error;
  }
}
