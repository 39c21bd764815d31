// Making L4850's lists. A list is the one empty list, or a pair of a first element and the rest.
//
// Counting the pairs would make a recursion that tests `length` quadratic, and so would an `equal?` that learnt only at
// the end that one list is shorter. So in a program that names either, each pair also holds the length of its list.
// Other programs are spared that third element.

import * as ir from "../../ir/build.js";
import type { Node, Site } from "../../ir/nodes.js";
import type { Code, Helper, Prelude, Use } from "../code.js";
import { guard } from "../guards.js";
import { BRANDS, FIRST, has, isList, LENGTH, REST, unique } from "./values.js";

/** The built-ins that read a pair's length. */
export const MEASURING_NAMES = ["length", "equal?", "equalp"];

const PLAIN_PAIR = ir.shape([FIRST, REST], BRANDS.pair);
const MEASURED_PAIR = ir.shape([FIRST, REST, LENGTH], BRANDS.pair);

/** Longer lists are made from an array, so that the IR stays shallow. */
const LONGEST_NESTED_LIST = 3;

/** The value, if it is a list. Taking anything else apart fails at `refusal`. */
export function checkedList(value: Use, refusal: Site, code: Code): Node {
  return guard(code.apply("not", isList(value, code)), value(), refusal, ir.element(value(), FIRST, refusal));
}

/** The length of a list. Anything else fails at `refusal`, which is also the `if`'s site: see ../guards.ts. */
export function lengthOf(list: Use, refusal: Site): Node {
  return ir.ifElse(has(list(), "empty"), ir.constant(0n), ir.element(list(), LENGTH, refusal), refusal);
}

export class Lists {
  constructor(
    private readonly prelude: Prelude,
    private readonly areMeasured: boolean,
  ) {}

  of(elements: readonly Node[], code: Code): Node {
    if (elements.length > LONGEST_NESTED_LIST) return this.ofArray(ir.array(elements, code.span), code);
    return elements.reduceRight(
      (rest, first, index) => this.pair(first, rest, ir.constant(BigInt(elements.length - index)), code),
      unique("empty", code.span),
    );
  }

  ofArray(array: Node, code: Code): Node {
    return this.prelude.call(this.fromArray, [array], code);
  }

  insert(value: Use, list: Use, refusal: Site, code: Code): Node {
    // Asking for its length checks that it is a list.
    const rest = this.areMeasured ? list() : checkedList(list, refusal, code);
    return this.pair(value(), rest, code.op(lengthOf(list, refusal), "add", ir.constant(1n)), code);
  }

  private pair(first: Node, rest: Node, length: Node, { span }: Code): Node {
    return this.areMeasured
      ? ir.tuple(MEASURED_PAIR, [first, rest, length], span)
      : ir.tuple(PLAIN_PAIR, [first, rest], span);
  }

  private readonly fromArray: Helper = {
    name: "list",
    parameters: ["elements"],
    body: (code, _, elements) => {
      const list = { name: "list" };
      const count = (): Node => code.apply("length", ir.get(elements));
      return ir.block([
        ir.declare(list, unique("empty", code.span)),
        code.count(ir.constant(1n), count(), (length) => {
          const index = code.op(code.op(count(), "subtract", length()), "add", ir.constant(1n));
          return [ir.set(list, this.pair(code.apply("index", ir.get(elements), index), ir.get(list), length(), code))];
        }),
        ir.get(list),
      ]);
    },
  };
}
