// Works out a debugger's expression in one call of a run. It changes nothing that the program can see, so the run
// stays the same whatever is asked: what a function that it calls has done is undone.

import { Halt, RuntimeError } from "../../runtime/host/errors.js";
import { binary } from "../interpreter/arithmetic.js";
import { fixed } from "../interpreter/operands.js";
import { primitiveCode } from "../interpreter/primitives.js";
import type { OperationSite } from "../interpreter/sites.js";
import {
  Closure,
  isInteger,
  isString,
  kindOf,
  Real,
  Tuple,
  type Value,
  valueOfConstant,
} from "../interpreter/values.js";
import * as ir from "../ir/build.js";
import { ARRAY, BOOL, FUNC, INT, type Kinds, NONE, NUMBER, REAL, STRING, TUPLE } from "../ir/kinds.js";
import type { Operator, Primitive } from "../ir/operations.js";
import { positionIn } from "../ir/shapes.js";
import { EvaluationError, type Expression, WORDS } from "./expressions.js";
import type { Compound } from "./notation.js";
import type { WatchedBody } from "./probing.js";
import { type OpenCall, readVariable, resolveName } from "./stack.js";
import { NoInputYet } from "./tape.js";
import type { Timeline } from "./timeline.js";
import type { Viewer } from "./viewer.js";

type Variant<Kind> = Extract<Expression, { kind: Kind }>;

const OPERATORS: Readonly<Record<string, readonly [Operator, Kinds]>> = {
  "+": ["add", NUMBER | STRING],
  "-": ["subtract", NUMBER],
  "*": ["multiply", NUMBER],
  "%": ["modulo", INT],
  "<": ["less", NUMBER | STRING],
  "<=": ["lessOrEqual", NUMBER | STRING],
  ">": ["greater", NUMBER | STRING],
  ">=": ["greaterOrEqual", NUMBER | STRING],
  xor: ["xor", BOOL],
};
const TYPES: ReadonlyMap<string, Kinds> = new Map(
  Object.entries({
    int: INT,
    real: REAL,
    bool: BOOL,
    string: STRING,
    none: NONE,
    array: ARRAY,
    tuple: TUPLE,
    func: FUNC,
  }),
);
const PREDECLARED = "len(x), mod(a, b), min(a, b), max(a, b), abs(x), floor(x) and sqrt(x)";
const MOST_STEPS_ASIDE = 1_000_000;

export class Evaluator {
  private readonly at: OperationSite;

  constructor(
    private readonly timeline: Timeline,
    private readonly call: OpenCall,
    private readonly viewer: Viewer,
  ) {
    this.at = { span: call.position.span, subject: "", messages: {}, within: "" };
  }

  /** Throws an EvaluationError if it has no value. */
  value(expression: Expression): Value {
    switch (expression.kind) {
      case "constant": {
        const { value } = expression;
        const { machine } = this.timeline.run;
        if (typeof value === "number" && machine.conventions.reals === "single") return new Real(Math.fround(value));
        return typeof value === "string" ? machine.codePoints.fromJavaScript(value) : valueOfConstant(value);
      }
      case "name":
        return this.variable(expression.text);
      case "element":
        return this.element(expression);
      case "index":
        return this.index(expression);
      case "call":
        return this.calling(expression);
      case "is": {
        const kinds = TYPES.get(expression.type);
        if (kinds === undefined) throw new EvaluationError(`'${expression.type}' is not a type`);
        return (kindOf(this.value(expression.of)) & kinds) !== 0;
      }
      case "unary":
        if (expression.operator === "not") return !this.truth(expression.of);
        return this.primitive(expression.operator === "-" ? "negate" : "plus", this.value(expression.of), expression);
      case "binary":
        return this.binary(expression);
    }
  }

  truth(expression: Expression): boolean {
    const value = this.value(expression);
    if (typeof value === "boolean") return value;
    if (isInteger(value) && this.viewer.notation.takesIntsAsTruth) return value !== 0;
    return this.refuse(expression, value, "is not true or false");
  }

  private refuse({ text }: Expression, value: Value, complaint: string): never {
    const shown = this.viewer.text(value, 30);
    throw new EvaluationError(shown === text ? `${text} ${complaint}` : `'${text}' is ${shown}, which ${complaint}`);
  }

  private lookUp(name: string): Value | undefined {
    const { run } = this.timeline;
    const variable = resolveName(name, this.call.position, run.watching.outline);
    if (variable === undefined) return undefined;
    const value = readVariable(variable, this.call, run);
    if (value === undefined) throw new EvaluationError(`this function does not use '${name}', so it has not kept it`);
    if (value === null && !this.viewer.notation.hasNone) throw new EvaluationError(`'${name}' has no value yet`);
    return value;
  }

  private variable(name: string): Value {
    const found = this.lookUp(name);
    const value = found === undefined ? WORDS.get(name) : found;
    if (value === undefined) throw new EvaluationError(`there is no variable '${name}' here`);
    const delayed = this.viewer.notation.delayed?.(value, this.viewer);
    return delayed ? (delayed.known ?? this.aside(delayed.code, [value], name)) : value;
  }

  private compound(expression: Expression, value: Value): Compound {
    const view = this.viewer.view(value);
    return "text" in view ? this.refuse(expression, value, "has no elements") : view;
  }

  private element({ of, name }: Variant<"element">): Value {
    const value = this.value(of);
    if (name === "length" && isString(value)) return this.length(of, value);
    const view = this.compound(of, value);
    if (name === "length" && view.kind === "array") return view.size;
    const entry = view.find ? undefined : view.entries(0, view.size).find((each) => each.name === name);
    if (entry) return entry.value;
    // A view leaves out methods. In D, an element that has a name can be reached by its position too.
    const key = /^\d+$/.test(name) && view.type === "tuple" ? Number(name) : name;
    const found = value instanceof Tuple ? value.elements[positionIn(value.shape, key)] : undefined;
    return found === undefined ? this.refuse(of, value, `has no element '${name}'`) : found;
  }

  private index({ of, key }: Variant<"index">): Value {
    const [value, sought] = [this.value(of), this.value(key)];
    const { find, type } = this.compound(of, value);
    if (find === undefined) return this.refuse(of, value, "has no keys");
    if (type !== "dictionary" && !(isInteger(sought) && sought > 0))
      this.refuse(key, sought, "is no key: they start at 1");
    const found = find(sought);
    if (found === undefined && !this.viewer.notation.hasNone)
      this.refuse(of, value, `has no element ${this.viewer.text(sought)}`);
    return found ?? null;
  }

  private length(expression: Expression, value: Value): number {
    return isString(value) ? this.timeline.run.machine.codePoints.length(value) : this.compound(expression, value).size;
  }

  private calling(expression: Variant<"call">): Value {
    const { of, text } = expression;
    const operands = expression.operands.map((operand) => this.value(operand));
    const callee = of.kind === "name" ? this.lookUp(of.text) : this.value(of);
    if (callee === undefined) return this.predeclared(expression, operands);
    if (!(callee instanceof Closure)) return this.refuse(of, callee, "is no function");
    if (!this.viewer.notation.hasPlainCalls) throw new EvaluationError("the program's functions cannot be called here");
    const { arity } = callee.routine as WatchedBody;
    if (arity >= 0 && arity !== operands.length)
      throw new EvaluationError(
        `'${of.text}' takes ${arity} argument${arity === 1 ? "" : "s"}, not ${operands.length}`,
      );
    return this.aside(callee, operands, text);
  }

  /** The predeclared functions that conditions mostly need. */
  private predeclared(expression: Variant<"call">, [first = null, second = null]: readonly Value[]): Value {
    const { of, operands } = expression;
    const [operand = of] = operands;
    switch (`${of.text} ${operands.length}`) {
      case "len 1":
      case "length 1":
        return this.length(operand, first);
      case "empty? 1":
        return this.length(operand, first) === 0;
      case "first 1": {
        const [entry] = this.compound(operand, first).entries(0, 1);
        return entry ? entry.value : this.refuse(operand, first, "is empty");
      }
      case "mod 2":
        return this.operate("modulo", INT, first, second, expression);
      case "min 2":
        return this.operate("less", NUMBER, second, first, expression) ? second : first;
      case "max 2":
        return this.operate("greater", NUMBER, second, first, expression) ? second : first;
      case "equal? 2":
        return this.areEqual(first, second, expression);
      case "abs 1":
      case "floor 1":
      case "sqrt 1":
        return this.primitive(of.text as Primitive, first, expression);
      default:
        throw new EvaluationError(`'${of.text}' is no function of the program's, nor one of ${PREDECLARED}`);
    }
  }

  private aside(callee: Value, operands: readonly Value[], text: string): Value {
    const { run, tape } = this.timeline;
    tape.isAside = true;
    try {
      const result = run.callAside(callee, operands, this.at, MOST_STEPS_ASIDE);
      if (result !== undefined) return result;
      throw new EvaluationError(`'${text}' takes more than a million steps`);
    } catch (error) {
      if (error instanceof RuntimeError) throw new EvaluationError(`'${text}' fails: ${error.reason}`);
      if (error instanceof NoInputYet) throw new EvaluationError(`'${text}' would read the program's input`);
      throw error instanceof Halt ? new EvaluationError(`'${text}' would end the program`) : error;
    } finally {
      tape.isAside = false;
    }
  }

  private binary(expression: Variant<"binary">): Value {
    const { operator, of, right } = expression;
    if (operator === "and") return this.truth(of) && this.truth(right);
    if (operator === "or") return this.truth(of) || this.truth(right);
    const [a, b] = [of, right].map((operand) => this.operand(operand)) as [Value, Value];
    if (operator === "=" || operator === "/=") return this.areEqual(a, b, expression) === (operator === "=");
    const known = OPERATORS[operator];
    if (known) return this.operate(...known, a, b, expression);
    const { division } = this.viewer.notation;
    if (division !== "real" && division !== "rounded") return this.operate(division, NUMBER, a, b, expression);
    const exact = this.operate("divide", NUMBER, this.primitive("toReal", a, expression), b, expression) as Real;
    return division === "real" ? exact : Math.sign(exact.value) * Math.round(Math.abs(exact.value)) + 0;
  }

  /** In DINO a comparison gives 0 or 1, so `(a < b) * (b < c)` is how to say "and". */
  private operand(expression: Expression): Value {
    const value = this.value(expression);
    return typeof value === "boolean" && this.viewer.notation.takesIntsAsTruth ? Number(value) : value;
  }

  /** Values of different kinds are unequal, so that `x = 3` is simply false while `x` is none. */
  private areEqual(a: Value, b: Value, expression: Expression): boolean {
    const [left, right] = [kindOf(a), kindOf(b)];
    const areComparable = (left & NUMBER && right & NUMBER) || (left === STRING && right === STRING);
    if (areComparable) return this.operate("equal", NUMBER | STRING, a, b, expression) === true;
    const [first, second] = [this.viewer.view(a), this.viewer.view(b)];
    if (a === b || "text" in first || "text" in second) return a === b;
    // What can be changed is equal only to itself.
    if (!first.isConstant || first.type !== second.type || first.size !== second.size) return false;
    const others = second.entries(0, second.size);
    return first
      .entries(0, first.size)
      .every(({ value }, index) => this.areEqual(value, others[index]?.value ?? null, expression));
  }

  private operate(operator: Operator, accepts: Kinds, a: Value, b: Value, expression: Expression): Value {
    const step = { operator, accepts, operand: ir.none(), site: this.at };
    return this.attempt(expression, [a, b], () => binary(this.timeline.run.machine, step, this.at)(a, b));
  }

  private primitive(name: Primitive, operand: Value, expression: Expression): Value {
    const code = primitiveCode(this.timeline.run.machine, name, [fixed(operand)], this.at);
    return this.attempt(expression, [operand], () => code([]));
  }

  private attempt({ text }: Expression, operands: readonly Value[], operation: () => Value): Value {
    try {
      return operation();
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error;
      const values = operands.map((operand) => this.viewer.text(operand, 30)).join(" and ");
      throw new EvaluationError(`'${text}' has no value for ${values}`);
    }
  }
}
