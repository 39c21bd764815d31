// The parts of DINO that are written in the IR.

import * as ir from "../../ir/build.js";
import type { Node } from "../../ir/nodes.js";
import type { Helper } from "../code.js";

/** Moves a truncated quotient to the nearest integer, and a half away from zero. */
export const ROUND: Helper = {
  name: "round",
  isImplicit: true,
  parameters: ["quotient", "dividend", "divisor"],
  body(code, _, quotient, dividend, divisor) {
    const remainder = code.op(ir.get(dividend), "subtract", code.op(ir.get(quotient), "multiply", ir.get(divisor)));
    // Twice the remainder may not fit an int.
    return ir.using(code.op(code.apply("toReal", remainder), "quotient", ir.get(divisor)), (fraction) =>
      code.choose(
        [
          [code.op(fraction(), "greaterOrEqual", ir.constant(0.5)), code.op(ir.get(quotient), "add", ir.constant(1n))],
          [
            code.op(fraction(), "lessOrEqual", ir.constant(-0.5)),
            code.op(ir.get(quotient), "subtract", ir.constant(1n)),
          ],
        ],
        ir.get(quotient),
      ),
    );
  },
};

export const TO_INT: Helper = {
  name: "toint",
  parameters: ["text"],
  body(code, _, text) {
    const [total, digit] = [{ name: "total" }, { name: "digit" }];
    const character = (of: Node, position: () => Node): Node => code.apply("slice", of, position(), position());
    const startsWith = (sign: string): Node =>
      code.op(
        character(ir.get(text), () => ir.constant(1n)),
        "equal",
        ir.constant(sign),
      );
    const start = code.ifElse(code.op(startsWith("-"), "or", startsWith("+")), ir.constant(2n), ir.constant(1n));
    const digitText = character(ir.constant("0123456789"), () => code.op(ir.get(digit), "add", ir.constant(1n)));
    return ir.block([
      ir.declare(total, ir.constant(0n)),
      code.count(start, code.apply("length", ir.get(text)), (position) => [
        ir.declare(digit, ir.constant(9n)),
        code.while(code.op(digitText, "notEqual", character(ir.get(text), position)), [
          code.ifElse(code.op(ir.get(digit), "equal", ir.constant(0n)), ir.returnValue(ir.constant(0n))),
          ir.set(digit, code.op(ir.get(digit), "subtract", ir.constant(1n))),
        ]),
        ir.set(total, code.op(code.op(ir.get(total), "multiply", ir.constant(10n)), "add", ir.get(digit))),
      ]),
      code.ifElse(startsWith("-"), code.apply("negate", ir.get(total)), ir.get(total)),
    ]);
  },
};
