// Decides when an argument may be evaluated at its call. It must be short and call nothing, and the variables
// that it reads must keep their values for as long as it could be used. What remains is tested at run time:
// that the parameters it reads hold values, and that none of its operations would fail.

import * as ir from "../../ir/build.js";
import { MAX_INT, MIN_INT } from "../../ir/kinds.js";
import type { Node } from "../../ir/nodes.js";
import type { Code, Use } from "../code.js";
import { operatorOf } from "../symbols.js";
import type { Link, Term } from "./terms.js";
import { isThunk } from "./thunks.js";
import { stepOf, tupleNode } from "./values.js";

/** The tests repeat parts of the argument, so their size grows with the square of this. */
const MOST_OPERATIONS = 8;
/** As reals, a little below the highest integer. */
const SAFE_MAGNITUDE = 9e18;
/** Joining longer strings could fill the heap for an argument that is never used. */
const SAFE_LENGTH = 1n << 20n;

interface Early {
  /** In order; if they all hold, `value` is safe. */
  readonly tests: readonly Node[];
  readonly value: Node;
}

class Attempt {
  readonly tests: Node[] = [];
  private operations = 0;

  constructor(
    private readonly outlivesCall: boolean,
    private readonly unbounded: boolean,
    private readonly code: Code,
  ) {}

  /** Nothing if the term cannot be evaluated early. */
  value(term: Term): Use | undefined {
    const { code } = this;
    switch (term.kind) {
      case "constant":
        return () => ir.constant(term.value);
      case "variable": {
        const { variable, role, isAssigned } = term.binding;
        if (isAssigned && this.outlivesCall) return undefined;
        if (role === "parameter") this.tests.push(code.apply("not", isThunk(ir.get(variable))));
        return () => ir.get(variable);
      }
      case "unary": {
        const operand = this.counted(term.operand);
        if (operand === undefined) return undefined;
        if (term.operator === "-" && !this.unbounded)
          this.tests.push(code.op(operand(), "notEqual", ir.constant(MIN_INT)));
        return () => code.apply(term.operator === "-" ? "negate" : "not", operand());
      }
      case "tuple": {
        const items = term.items.flatMap((item) => this.counted(item) ?? []);
        if (items.length < term.items.length) return undefined;
        return () =>
          tupleNode(
            items.map((item) => item()),
            term.span,
          );
      }
      case "chain":
        return term.links.reduce(
          (left: Use | undefined, link) => left && this.operation(left, link),
          this.value(term.first),
        );
      default:
        return undefined;
    }
  }

  private counted(term: Term): Use | undefined {
    return ++this.operations > MOST_OPERATIONS ? undefined : this.value(term);
  }

  private operation(left: Use, link: Link): Use | undefined {
    const right = link.operand.type.kind === "tuple" ? undefined : this.counted(link.operand);
    if (right === undefined) return undefined;
    this.tests.push(...this.testsOf(left, link, right));
    // The tests keep this copy from failing, so its site has nothing to say, and draws no warning.
    const safe = { ...link, site: ir.site(link.site.span) };
    return () => ir.chain(left(), [stepOf(safe, right())]);
  }

  private testsOf(left: Use, { symbol, operand }: Link, right: Use): Node[] {
    const { code } = this;
    if (operand.type.kind === "string" && symbol === "+") {
      return [left, right].map((side) => code.op(code.apply("length", side()), "less", ir.constant(SAFE_LENGTH)));
    }
    // Dividing the lowest integer by -1 overflows.
    if (symbol === "/" || symbol === "%")
      return [0n, -1n].map((divisor) => code.op(right(), "notEqual", ir.constant(divisor)));
    if (symbol !== "*" && (this.unbounded || (symbol !== "+" && symbol !== "-"))) return [];
    if (symbol !== "*" && operand.kind === "constant" && typeof operand.value === "bigint") {
      // An exact test, which inference can often settle from the conditions that led here.
      const change = symbol === "+" ? operand.value : -operand.value;
      return [
        change < 0n
          ? code.op(left(), "greaterOrEqual", ir.constant(MIN_INT - change))
          : code.op(left(), "lessOrEqual", ir.constant(MAX_INT - change)),
      ];
    }
    const estimate = code.op(code.apply("toReal", left()), operatorOf(symbol, {}), code.apply("toReal", right()));
    return [code.op(code.apply("abs", estimate), "less", ir.constant(SAFE_MAGNITUDE))];
  }
}

/** `outlivesCall` says that the argument could still be used after the call has returned. */
export function evaluateEarly(term: Term, outlivesCall: boolean, unbounded: boolean, code: Code): Early | undefined {
  const attempt = new Attempt(outlivesCall, unbounded, code);
  const value = attempt.value(term);
  return value && { tests: attempt.tests, value: value() };
}
