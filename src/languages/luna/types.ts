// Luna's types, and the conversions between them. The elements of a list have no static type,
// so each rule here is applied at compile time if it can be, and by code in the program otherwise.

import * as ir from "../../ir/build.js";
import { BOOL, INT, type Kinds, NUMBER, REAL } from "../../ir/kinds.js";
import type { Node } from "../../ir/nodes.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { Span } from "../../source/source.js";
import { Code, type Helper, type Prelude, type Use } from "../code.js";
import { MAX_INT32 } from "../wording.js";
import type { TypeName } from "./ast.js";

/** "element" is known only at run time. "invalid" is the type of an expression with an error, and fits anything. */
export type Type = TypeName | "element" | "invalid";

export interface Typed {
  readonly type: Type;
  readonly node: Node;
  readonly span: Span;
}

export function isNumeric(type: Type): boolean {
  return type !== "bool" && type !== "list";
}

export function zeroOf(type: TypeName, span: Span): Node {
  return type === "list" ? ir.array([], span) : ir.constant({ bool: false, int: 0n, double: 0 }[type]);
}

/** The name of an element's type, at run time. */
export function typeNameOf(element: Use, code: Code): Node {
  const cases = [
    [ir.is(element(), INT), ir.constant("int")],
    [ir.is(element(), REAL), ir.constant("double")],
  ] as const;
  return code.choose(cases, ir.constant("bool"));
}

/** Rounds towards zero and saturates. What is not a number gives 0. */
const TRUNCATE: Helper = {
  name: "truncate",
  isImplicit: true,
  parameters: ["x"],
  body(code, _, x) {
    const lowest = -MAX_INT32 - 1n;
    const negated = (node: Node): Node => code.apply("negate", node);
    return code.choose(
      [
        [code.op(ir.get(x), "greaterOrEqual", ir.constant(Number(MAX_INT32))), ir.constant(MAX_INT32)],
        [code.op(ir.get(x), "greaterOrEqual", ir.constant(0)), code.apply("floor", ir.get(x))],
        [code.op(ir.get(x), "lessOrEqual", ir.constant(Number(lowest))), ir.constant(lowest)],
        [code.op(ir.get(x), "less", ir.constant(0)), negated(code.apply("floor", negated(ir.get(x))))],
      ],
      ir.constant(0n),
    );
  },
};

const KINDS = { bool: BOOL, int: INT, double: REAL, list: 0 };

export class Conversions {
  constructor(
    private readonly reporter: Reporter,
    private readonly prelude: Prelude,
  ) {}

  /** A value that must have exactly this type. `what` is its role, such as "a condition". */
  require({ type, node, span }: Typed, wanted: TypeName, what: string, hint?: string): Node {
    if (type === "element") return this.checked(node, KINDS[wanted], `${what} must be ${wanted}`, span);
    if (type !== wanted && type !== "invalid")
      this.reporter.error(span, `${what} must be ${wanted}, not ${type}`, { hint });
    return node;
  }

  /** A value that is assigned, passed or returned: int and double convert to each other. */
  convert(value: Typed, wanted: TypeName, what: string): Node {
    const { type, span } = value;
    if (type === wanted || !isNumeric(type) || !isNumeric(wanted)) return this.require(value, wanted, what);
    const code = new Code(span);
    const node = type === "element" ? this.checked(value.node, NUMBER, `${what} must be ${wanted}`, span) : value.node;
    if (wanted === "double") return code.apply("toReal", node);
    const truncated = (real: Node): Node => this.prelude.call(TRUNCATE, [real], code);
    if (type === "double") return truncated(node);
    return ir.using(node, (number) => code.ifElse(ir.is(number(), INT), number(), truncated(number())));
  }

  /** A value that is assigned to the variable of a `for … in`, which keeps the type of its element. */
  convertLike(value: Typed, current: Use, what: string): Node {
    const code = new Code(value.span);
    if (value.type === "list") return this.require(value, "int", what);
    return ir.using(value.node, (use) => {
      const to = (wanted: TypeName): Node => this.convert({ ...value, type: "element", node: use() }, wanted, what);
      const cases = [
        [ir.is(current(), INT), to("int")],
        [ir.is(current(), REAL), to("double")],
      ] as const;
      return code.choose(cases, to("bool"));
    });
  }

  private checked(element: Node, kinds: Kinds, demand: string, span: Span): Node {
    const code = new Code(span);
    const hint = "each element of a list keeps its own type";
    return ir.using(element, (use) =>
      code.ifElse(ir.is(use(), kinds), use(), ir.raise(span, `${demand}, not {notes}`, hint, [typeNameOf(use, code)])),
    );
  }
}
