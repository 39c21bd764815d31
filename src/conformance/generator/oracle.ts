// Decides whether a generated program is a fair question, and what its answer is. Both come from our interpreter.

import { RuntimeError } from "../../../runtime/host/errors.js";
import { interpretWith } from "../../driver/interpret.js";
import { CompileError } from "../../source/diagnostics.js";
import * as format from "../../testing/format.js";
import { featuresOf } from "../features.js";
import { type Experiment, framed, LARGEST_VALUE } from "../markers.js";
import { linesOf, type Piece } from "./pieces.js";
import type { Repertoire } from "./repertoire.js";

/**
 * A program is first run with every value passed through the `vet` function of its type. Those fail where a correct
 * interpreter with narrower numbers might differ from ours, and when the program takes long. The rest are stand-ins:
 *
 *   both, either        work out their right operands always, as an interpreter may
 *   untied              refuses to compare equal reals, which differ in an interpreter that reads literals inexactly
 *   positive_quotient   divides no negative number, for an interpreter that is known to round those the wrong way
 */
const VETTING = `
var steps := 0
var require := func(holds) is
    steps := steps + 1
    if not holds or steps > 5000 => fail("unfair")
end
var vet_int := func(n) is require(n is int and abs(n) < ${LARGEST_VALUE}); return n end
var vet_real := func(x) is require(x is real and abs(x) < ${LARGEST_VALUE} and floor(x * 256) = x * 256); return x end
var vet_bool := func(b) is require(b is bool); return b end
var vet_string := func(s) is require(len(s) < 100); return s end
var both := func(a, b) => a and b
var either := func(a, b) => a or b
var untied := func(comparison) => func(a, b) is require(a /= b); return comparison(a, b) end
var positive_quotient := func(a, b) is require(a >= 0); return a / b end
`;

/** Undefined if the program has an error. */
function outputOf(source: string, strict: boolean): string | undefined {
  let output = "";
  const write = (text: string): void => {
    output += text;
  };
  try {
    interpretWith(source, { strict }, { write });
    return output;
  } catch (error) {
    if (error instanceof CompileError || error instanceof RuntimeError) return undefined;
    throw error;
  }
}

/** The program with what it must print, unless it would be unfair to the interpreter that has this repertoire. */
export function experimentFor(program: readonly Piece[], repertoire: Repertoire): Experiment | undefined {
  const source = framed(linesOf(program, { parenthesisesAll: !repertoire.has("precedence/") }));
  if ([...featuresOf(source)].some((feature) => !repertoire.passed.has(feature))) return undefined;
  if (outputOf(VETTING + framed(linesOf(program, { isVetted: true })), false) === undefined) return undefined;
  const output = outputOf(source, true);
  if (output === undefined) return undefined;
  const readings = format.linesOf(output).slice(1, -1);
  return { source, readings: readings.map((text) => ({ text })), finishes: "always" };
}
