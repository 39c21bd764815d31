// `if`, and conditions. `and`, `or` and `not` in a condition become jumps, with no boolean in between.

import { ALL_STRINGS, BOOL_TYPE, CHARACTERS, type Type } from "../../analysis/types.js";
import { BOOL, INT, STRING } from "../../ir/kinds.js";
import type { Node, NodeOf, Site, Step } from "../../ir/nodes.js";
import { shortCircuits } from "../../ir/operations.js";
import type { Label } from "../builder.js";
import type { Value } from "../nodes.js";
import { ABSENT, constant } from "../values.js";
import type { Context } from "./context.js";

/** An operand that must be a boolean, with the place of the error if it is not. */
interface Test {
  readonly node: Node;
  readonly site: Site;
  readonly position: number;
}

/** `a and b and c`, or the same with `or`. */
interface Series {
  readonly operator: "and" | "or";
  readonly tests: readonly Test[];
}

/** Each change from `and` to `or` in one chain is a level of recursion. */
const MOST_CHANGES = 8;

function seriesOf(context: Context, node: Node): Series | undefined {
  if (node.kind !== "chain" || !context.isReached(node)) return undefined;
  const { steps } = node;
  const operator = steps.at(-1)?.operator;
  const changes = steps.filter(
    (step, index) => step.operator !== steps[index + 1]?.operator && shortCircuits(step.operator),
  );
  if (operator === undefined || !shortCircuits(operator) || changes.length > MOST_CHANGES) return undefined;
  const start = steps.findLastIndex((step) => step.operator !== operator) + 1;
  const rest = steps.slice(start).map(({ operand, site }) => ({ node: operand, site, position: 1 }));
  const first = rest.slice(0, 1).map(({ site }) => ({ node: context.prefixOf(node, start), site, position: 0 }));
  return { operator, tests: [...first, ...rest] };
}

function evaluateTest(context: Context, { node, site, position }: Test): Value {
  const value = context.evaluate(node);
  context.at(site);
  return context.require(value, BOOL, position);
}

/** A local or a constant, as it is before any test of it. */
function atHand({ builder, unit }: Context, node: Node): Value | undefined {
  if (node.kind === "constant") return constant(node.value);
  if (node.kind !== "get") return undefined;
  const storage = unit.captures.storageOf(node.variable);
  return storage === "global" || storage === "cell"
    ? unit.onlyValueOf(unit.facts.sharedType(node.variable))
    : builder.read(node.variable);
}

/**
 * For `x = 1 or x = 2 or …`, where no test can fail or costs a call, one boolean from all of them.
 * That takes fewer branches, and is what passes/switches.ts looks for.
 */
function anyOfEqualities(context: Context, { operator, tests }: Series): Value | undefined {
  const { builder } = context;
  const isCheap = (type: Type): boolean => type.kinds === STRING && type.strings < ALL_STRINGS;
  const pairs: [Value, Value][] = [];
  let subject: { node: Node; type: Type } | undefined;
  for (const { node } of operator === "or" ? tests : []) {
    const [step, another] = node.kind === "chain" ? node.steps : [];
    if (node.kind !== "chain" || node.first.kind !== "get" || step?.operator !== "equal" || another) return undefined;
    subject ??= { node: node.first, type: context.typeOf(node.first) };
    const [left, right] = [atHand(context, node.first), atHand(context, step.operand)];
    const isSameSubject = subject.node.kind === "get" && subject.node.variable === node.first.variable;
    if (!left || right?.constant === undefined || !isSameSubject || !(step.accepts & subject.type.kinds))
      return undefined;
    const isCharacter = right.type.strings === CHARACTERS;
    const fits =
      subject.type.kinds === right.type.kinds && (right.type.kinds === INT || isCheap(subject.type) || isCharacter);
    if (!fits) return undefined;
    pairs.push([left, right]);
  }
  const [first] = pairs;
  if (subject === undefined || first === undefined) return undefined;
  const value = builder.unbox(builder.narrow(first[0], subject.type));
  const kind = value.holding === "int" ? "compare" : "compareStrings";
  return pairs
    .map(([, right]) => builder.value({ kind, operator: "equal" }, [value, right], BOOL_TYPE))
    .reduce((a, b) => builder.value({ kind: "logic", operator: "or" }, [a, b], BOOL_TYPE));
}

/** Leaves by the label if the test comes out as `outcome`, and goes on if not. */
function breakIf(context: Context, test: Test, outcome: boolean, label: Label): void {
  const { builder } = context;
  const { node } = test;
  if (!builder.isReachable) return;
  if (node.kind === "primitive" && node.name === "not" && node.operands[0]) {
    breakIf(context, { node: node.operands[0], site: node.site, position: 0 }, !outcome, label);
    return;
  }
  const series = seriesOf(context, node);
  const condition = series ? anyOfEqualities(context, series) : evaluateTest(context, test);
  if (condition !== undefined) {
    const [leave, stay] = [() => void builder.break(label), () => undefined];
    builder.if(condition, outcome ? leave : stay, outcome ? stay : leave);
  } else if (series && outcome === (series.operator === "or")) {
    for (const each of series.tests) breakIf(context, each, outcome, label);
  } else if (series) {
    builder.block((decided) => {
      for (const each of series.tests) breakIf(context, each, !outcome, decided);
      return void builder.break(label);
    });
  }
}

export function breakUnless(context: Context, node: Node, site: Site, label: Label): void {
  breakIf(context, { node, site, position: 0 }, false, label);
}

export function lowerIf(context: Context, node: NodeOf<"if">, isUsed: boolean): Value {
  const { builder } = context;
  const arm = (branch: Node) => () => (isUsed ? [context.evaluate(branch)] : context.execute(branch));
  const series = seriesOf(context, node.condition);
  const condition = series
    ? anyOfEqualities(context, series)
    : evaluateTest(context, { node: node.condition, site: node.site, position: 0 });
  if (condition !== undefined) {
    const [only, other] = [node.consequent, node.alternative].filter((branch) => context.isReached(branch));
    return (
      (only && !other ? arm(only)() : builder.if(condition, arm(node.consequent), arm(node.alternative)))?.[0] ?? ABSENT
    );
  }
  const results = builder.block((end) => {
    builder.block((otherwise) => {
      breakUnless(context, node.condition, node.site, otherwise);
      return void builder.break(end, arm(node.consequent)());
    });
    return arm(node.alternative)();
  });
  return results[0] ?? ABSENT;
}

/** `left and …` or `left or …`, for its value. */
export function lowerShortCircuit(context: Context, step: Step, first: Value): Value {
  context.at(step.site);
  const left = context.require(first, BOOL, 0);
  if (!context.isReached(step.operand)) return left;
  const goOn = () => [evaluateTest(context, { node: step.operand, site: step.site, position: 1 })];
  const decide = () => [constant(step.operator === "or")];
  return (
    (step.operator === "and" ? context.builder.if(left, goOn, decide) : context.builder.if(left, decide, goOn))[0] ??
    ABSENT
  );
}
