// The typing rules of JPP's operators and calls, over terms that are checked already.

import type { Reporter } from "../../source/diagnostics.js";
import { MAX_NESTING } from "../../source/limits.js";
import { quoted, type Span } from "../../source/source.js";
import { ORDERINGS } from "../symbols.js";
import { wrongCount } from "../wording.js";
import type { Link, Term } from "./terms.js";
import { BOOL_TYPE, componentsOf, fits, functionOf, INVALID, MAX_TYPE_SIZE, type Type, tupleOf } from "./types.js";

const TAKES: readonly (readonly [symbols: readonly string[], kinds: readonly Type["kind"][], hint: string])[] = [
  [["+", ...ORDERINGS], ["int", "string"], "it takes two ints or two strings"],
  [["-", "*", "/", "%"], ["int"], "it takes two ints"],
  [["&&", "||"], ["bool"], "it takes two bools"],
  [["==", "!="], ["int", "bool", "string", "tuple"], "it compares values of one type; '===' compares the types"],
];

const FOLDS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => BigInt.asIntN(64, a * b),
};

/** The value of an integer made of literals and constants by `+`, `-` and `*`. */
export function knownValue(term: Term): bigint | undefined {
  if (term.kind === "constant") return typeof term.value === "bigint" ? term.value : undefined;
  if (term.kind === "variable") return term.binding.known;
  if (term.kind !== "chain") return undefined;
  return term.links.reduce((sofar: bigint | undefined, { symbol, operand }) => {
    const next = knownValue(operand);
    return sofar === undefined || next === undefined ? undefined : FOLDS[symbol]?.(sofar, next);
  }, knownValue(term.first));
}

function described(term: Term): string {
  return term.kind === "type" ? `the type ${term.type.text}` : term.type.text;
}

export class Rules {
  constructor(private readonly reporter: Reporter) {}

  invalid(span: Span, message?: string, hint?: string): Term {
    if (message !== undefined) this.reporter.error(span, message, { hint });
    return { kind: "constant", value: false, type: INVALID, span };
  }

  /** Refuses a type past the limits. One with an invalid part is invalid as a whole. */
  bounded(term: Term): Term {
    if (term.type.text.includes(INVALID.text)) return this.invalid(term.span);
    if (term.type.depth > MAX_NESTING)
      return this.invalid(term.span, `this type is nested deeper than the limit of ${MAX_NESTING} levels`);
    return term.type.size > MAX_TYPE_SIZE ? this.tooLarge(term.span) : term;
  }

  private tooLarge(span: Span): Term {
    return this.invalid(span, `this type has more parts than the limit of ${MAX_TYPE_SIZE}`);
  }

  /** Reports a term that is not a value of the type. `what` is its role, such as "a condition". */
  require(term: Term, wanted: Type, what: string): Term {
    if (term.type === INVALID || wanted === INVALID || (term.kind !== "type" && fits(term.type, wanted))) return term;
    const isUncalled = term.type.kind === "function" && term.kind !== "type" && fits(term.type.result, wanted);
    const isUntested = wanted === BOOL_TYPE && term.type.kind === "int" && term.kind !== "type";
    const hint = isUncalled
      ? "it is a function; is an argument or a call missing?"
      : isUntested
        ? "write a comparison, such as x != 0"
        : undefined;
    return this.invalid(term.span, `${what} must be ${wanted.text}, not ${described(term)}`, hint);
  }

  /** `links` are those of `left`, if it is the chain that this operation continues. They grow in place. */
  binary(left: Term, link: Link, links: Link[]): Term {
    const { symbol, operand: right } = link;
    const { span } = link.site;
    const sides = [left, right];
    if (sides.some(({ type }) => type === INVALID)) return this.invalid(span);
    const isEquality = symbol === "==" || symbol === "!=";
    const hasType = sides.some(({ kind }) => kind === "type");
    if (/^[=!]==/.test(symbol) || (isEquality && (hasType || sides.some(({ type }) => type.kind === "function")))) {
      return {
        kind: "constant",
        value: (left.type.text === right.type.text) === symbol.startsWith("="),
        type: BOOL_TYPE,
        span,
      };
    }
    const refuse = (hint?: string): Term =>
      this.invalid(span, `cannot apply '${symbol}' to ${described(left)} and ${described(right)}`, hint);
    if (hasType) return this.onTypes(left, link) ?? refuse("types are added to types, and multiplied by a constant");
    const [, kinds = [], hint] = TAKES.find(([symbols]) => symbols.includes(symbol)) ?? [];
    const joinsText = symbol === "+" && sides.some(({ type }) => type.kind === "string");
    if (!fits(left.type, right.type) || !kinds.includes(left.type.kind))
      return refuse(joinsText ? `${hint}; to show things side by side, write print a, b;` : hint);
    const continues = left.kind === "chain" && left.links === links;
    if (!continues) links.length = 0;
    links.push(link);
    const type = isEquality || ORDERINGS.includes(symbol) ? BOOL_TYPE : left.type;
    return { kind: "chain", first: continues ? left.first : left, links, type, span };
  }

  private onTypes(left: Term, { symbol, operand: right, site: { span } }: Link): Term | undefined {
    const tuple = (items: readonly Type[]): Term => this.bounded({ kind: "type", type: tupleOf(items), span });
    if (left.kind === right.kind)
      return symbol === "+" ? tuple([...componentsOf(left.type), ...componentsOf(right.type)]) : undefined;
    const [repeated, times] = left.kind === "type" ? [left, right] : [right, left];
    if (symbol !== "*" || times.type.kind !== "int") return undefined;
    const count = knownValue(times);
    if (count === undefined || count < 1n) {
      return this.invalid(
        times.span,
        "a type is multiplied by a positive constant",
        "types are settled before the program runs",
      );
    }
    if (count * BigInt(repeated.type.size) > 2 * MAX_TYPE_SIZE) return this.tooLarge(span);
    return tuple(Array.from({ length: Number(count) }, () => componentsOf(repeated.type)).flat());
  }

  call(callee: Term, operands: readonly Term[], span: Span): Term {
    const { type } = callee;
    if (type === INVALID) return this.invalid(span);
    const name = quoted(callee.span);
    if (callee.kind !== "type" && type.kind !== "function")
      return this.invalid(span, `cannot call '${name}': it is ${type.text}, not a function`);
    const parameters = callee.kind !== "type" && type.kind === "function" ? type.parameters : componentsOf(type);
    const whole = tupleOf(parameters);
    const isPacked = parameters.length > 1 && operands.length === 1 && operands[0]?.type.text === whole.text;
    if (operands.length > parameters.length || (operands.length === 0 && parameters.length > 0)) {
      return this.invalid(span, wrongCount(name, parameters.length, operands.length));
    }
    const checked = operands.map((operand, index) =>
      this.require(operand, isPacked ? whole : (parameters[index] ?? INVALID), `argument ${index + 1} of '${name}'`),
    );
    if (checked.some((operand) => operand.type === INVALID)) return this.invalid(span);
    const missing = isPacked ? [] : parameters.slice(operands.length);
    if (callee.kind === "type" || type.kind !== "function") {
      return this.bounded({ kind: "construct", operands, missing, type: functionOf(missing, type), span });
    }
    const result = missing.length === 0 ? type.result : functionOf(missing, type.result);
    return { kind: "call", callee, signature: type, operands, isPacked, type: result, span };
  }
}
