// Short ways to write the IR that a front end adds to a program: conversions, checks and helper functions.

import * as ir from "../ir/build.js";
import { ANY, BOOL, type Kinds, NUMBER, STRING } from "../ir/kinds.js";
import type { Messages, Node, Site, Step, Variable } from "../ir/nodes.js";
import { isArithmetic, isComparison, type Operator, type Primitive } from "../ir/operations.js";
import type { Span } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";

/** Gives a new node for one value each time, as no node may be used twice. */
export type Use = () => Node;

export function useOf(variable: Variable): Use {
  return () => ir.get(variable);
}

function widestKinds(operator: Operator): Kinds {
  if (operator === "equal" || operator === "notEqual") return ANY;
  if (operator === "add" || isComparison(operator)) return NUMBER | STRING;
  return isArithmetic(operator) ? NUMBER : BOOL;
}

/** Builds operations that all have one place in the source. Leave out `messages` only if none of them can fail. */
export class Code {
  constructor(
    readonly span: Span,
    private readonly messages: Messages = {},
    private readonly subject = "",
  ) {}

  /** Each operation has a site of its own, as inference says site by site whether a failure is certain. */
  private get at(): Site {
    return ir.site(this.span, this.messages, this.subject);
  }

  ifElse(condition: Node, consequent: Node, alternative = ir.none()): Node {
    return ir.ifElse(condition, consequent, alternative, this.at);
  }

  /** The value of the first case whose condition holds. */
  choose(cases: readonly (readonly [condition: Node, value: Node])[], otherwise: Node): Node {
    return cases.reduceRight((rest, [condition, value]) => this.ifElse(condition, value, rest), otherwise);
  }

  while(condition: Node, body: readonly Node[]): Node {
    return ir.loopWhile(condition, ir.block(body), this.at);
  }

  count(from: Node, to: Node, body: (index: Use) => Node[]): Node {
    const index = { name: "index" };
    return ir.count(index, from, to, ir.block(body(useOf(index))), this.at);
  }

  step(operator: Operator, operand: Node, accepts = widestKinds(operator)): Step {
    return { operator, accepts, operand, site: this.at };
  }

  op(left: Node, operator: Operator, right: Node, accepts?: Kinds): Node {
    return ir.chain(left, [this.step(operator, right, accepts)]);
  }

  /** True if there are no conditions. */
  all([first = ir.constant(true), ...rest]: readonly Node[]): Node {
    return ir.chain(
      first,
      rest.map((condition) => this.step("and", condition)),
    );
  }

  apply(primitive: Primitive, ...operands: Node[]): Node {
    return ir.primitive(primitive, operands, this.at);
  }

  call(callee: Node, operands: readonly Node[] = []): Node {
    return ir.call(callee, operands, this.at);
  }

  element(tuple: Node, key: string | number): Node {
    return ir.element(tuple, key, this.at);
  }

  setElement(tuple: Node, key: string, value: Node): Node {
    return ir.setElement(tuple, key, value, this.at);
  }
}

/** Evaluates the values in order, for a body that may use each any number of times. */
export function usingAll<const Values extends readonly Node[]>(
  values: Values,
  body: (uses: { [Index in keyof Values]: Use }) => Node,
): Node {
  const bound = values.map((value) => ({ variable: { name: "value" }, value }));
  // `map` keeps the length, which its type does not say.
  const uses = bound.map(({ variable }) => useOf(variable)) as { [Index in keyof Values]: Use };
  return ir.block([...bound.map(({ variable, value }) => ir.declare(variable, value)), body(uses)]);
}

/** A step of a chain, or code that makes the next result from the one so far. */
export type ChainLink = Step | ((left: Use) => Node);

/** Applies operations left to right. However many there are, the result nests no deeper than one. */
export function fold(first: Node, operations: readonly ChainLink[]): Node {
  const earlier: Node[] = [];
  let start = first;
  let steps: Step[] = [];
  for (const operation of operations) {
    if (typeof operation !== "function") {
      steps.push(operation);
      continue;
    }
    const left = { name: "left" };
    earlier.push(ir.declare(left, ir.chain(start, steps)));
    start = operation(useOf(left));
    steps = [];
  }
  const last = ir.chain(start, steps);
  return earlier.length === 0 ? last : ir.block([...earlier, last]);
}

/** A function written in the IR. It must not fail, as it has no place of its own in the source to blame. */
export interface Helper {
  readonly name: string;
  /** Set unless `name` is what the user writes to call it. */
  readonly isImplicit?: boolean;
  readonly parameters: readonly string[];
  body(code: Code, prelude: Prelude, ...parameters: Variable[]): Node;
}

/** The helpers that one program uses. */
export class Prelude {
  /** These go first in the program's block, where they see each other. */
  readonly declarations: Node[] = [];
  private readonly variables = new Map<Helper, Variable>();

  call(helper: Helper, operands: readonly Node[], code: Code): Node {
    const isNew = !this.variables.has(helper);
    const variable = getOrAdd(this.variables, helper, () => ({ name: helper.name }));
    if (isNew) {
      const parameters = helper.parameters.map((name) => ({ name }));
      const body = helper.body(code, this, ...parameters);
      const { name, isImplicit } = helper;
      const definition = {
        ...ir.definition(name, parameters, body, code.span),
        predeclared: "value" as const,
        isImplicit,
      };
      this.declarations.push(ir.declare(variable, { kind: "function", definition }));
    }
    return code.call(ir.get(variable), operands);
  }
}
