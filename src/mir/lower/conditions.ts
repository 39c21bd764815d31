// `if`, and conditions. `and`, `or` and `not` in a condition become jumps, with no boolean in between.

import { ALL_STRINGS, BOOL_TYPE, CHARACTERS, type Type } from "../../analysis/types/lattice.js";
import { BOOL, INT, STRING } from "../../ir/kinds.js";
import type { Node, NodeOf, Site, Step } from "../../ir/nodes.js";
import { shortCircuits } from "../../ir/operations.js";
import type { Label } from "../builder.js";
import type { Value } from "../nodes.js";
import { constant, NONE_VALUE } from "../values.js";
import type { Lowering } from "./lowering.js";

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

/**
 * A chain is the IR's node for operators applied from left to right, such as `(a and b) or c`. It may change between
 * `and` and `or` this often and still become jumps. Each change starts a new Series, and a level of recursion.
 */
const MOST_CHANGES = 8;

function seriesOf(lowering: Lowering, node: Node): Series | undefined {
  if (node.kind !== "chain" || !lowering.isReached(node)) return undefined;
  const { steps } = node;
  const operator = steps.at(-1)?.operator;
  const changes = steps.filter(
    (step, index) => step.operator !== steps[index + 1]?.operator && shortCircuits(step.operator),
  );
  if (operator === undefined || !shortCircuits(operator) || changes.length > MOST_CHANGES) return undefined;
  const start = steps.findLastIndex((step) => step.operator !== operator) + 1;
  const rest = steps.slice(start).map(({ operand, site }) => ({ node: operand, site, position: 1 }));
  const first = rest.slice(0, 1).map(({ site }) => ({ node: lowering.prefixOf(node, start), site, position: 0 }));
  return { operator, tests: [...first, ...rest] };
}

function evaluateTest(lowering: Lowering, { node, site, position }: Test): Value {
  const value = lowering.evaluate(node);
  lowering.at(site);
  return lowering.require(value, BOOL, position);
}

/** The value of a constant or a local, which takes no instruction to get. It is undefined for any other node. */
function atHand({ builder, unit }: Lowering, node: Node): Value | undefined {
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
function anyOfEqualities(lowering: Lowering, { operator, tests }: Series): Value | undefined {
  const { builder } = lowering;
  // A type whose `strings` is below ALL_STRINGS allows only literals and single characters. There is one copy of each,
  // so they compare by address.
  const isInterned = (type: Type): boolean => type.kinds === STRING && type.strings < ALL_STRINGS;
  const pairs: [Value, Value][] = [];
  let subject: { node: Node; type: Type } | undefined;
  for (const { node } of operator === "or" ? tests : []) {
    const [step, another] = node.kind === "chain" ? node.steps : [];
    if (node.kind !== "chain" || node.first.kind !== "get" || step?.operator !== "equal" || another) return undefined;
    subject ??= { node: node.first, type: lowering.typeOf(node.first) };
    const [left, right] = [atHand(lowering, node.first), atHand(lowering, step.operand)];
    const isSameSubject = subject.node.kind === "get" && subject.node.variable === node.first.variable;
    // `accepts` has the kinds that this `=` can compare. On any other, it would fail.
    if (!left || right?.constant === undefined || !isSameSubject || !(step.accepts & subject.type.kinds))
      return undefined;
    const isCharacter = right.type.strings === CHARACTERS;
    const fits =
      subject.type.kinds === right.type.kinds && (right.type.kinds === INT || isInterned(subject.type) || isCharacter);
    if (!fits) return undefined;
    pairs.push([left, right]);
  }
  const [first] = pairs;
  if (subject === undefined || first === undefined) return undefined;
  const value = builder.unbox(builder.narrow(first[0], subject.type));
  const kind = value.holding === "int" ? "compare" : "compareStrings";
  return pairs
    .map(([, right]) => builder.value({ kind, operator: "equal" }, [value, right], BOOL_TYPE))
    .reduce((a, b) => builder.logic(a, "or", b));
}

/** Leaves by the label if the test comes out as `outcome`, and goes on if not. */
function breakIf(lowering: Lowering, test: Test, outcome: boolean, label: Label): void {
  const { builder } = lowering;
  const { node } = test;
  if (!builder.isReachable) return;
  if (node.kind === "primitive" && node.name === "not" && node.operands[0]) {
    breakIf(lowering, { node: node.operands[0], site: node.site, position: 0 }, !outcome, label);
    return;
  }
  const series = seriesOf(lowering, node);
  const condition = series ? anyOfEqualities(lowering, series) : evaluateTest(lowering, test);
  if (condition !== undefined) {
    const [leave, stay] = [() => builder.break(label), () => undefined];
    builder.if(condition, outcome ? leave : stay, outcome ? stay : leave);
  } else if (series && outcome === (series.operator === "or")) {
    for (const each of series.tests) breakIf(lowering, each, outcome, label);
  } else if (series) {
    builder.block((decided) => {
      for (const each of series.tests) breakIf(lowering, each, !outcome, decided);
      return builder.break(label);
    });
  }
}

export function breakUnless(lowering: Lowering, node: Node, site: Site, label: Label): void {
  breakIf(lowering, { node, site, position: 0 }, false, label);
}

function isEmpty(node: Node): boolean {
  return node.kind === "constant" && node.statement === undefined;
}

function isAssignment(node: Node): boolean {
  return (
    node.kind === "set" || (node.kind === "block" && node.body.every((part) => isEmpty(part) || part.kind === "set"))
  );
}

export function lowerIf(lowering: Lowering, node: NodeOf<"if">, isUsed: boolean): Value {
  const { builder } = lowering;
  const arm = (branch: Node) => () => (isUsed ? [lowering.evaluate(branch)] : lowering.execute(branch));
  const resultOf = (results: readonly Value[] = []): Value => (isUsed ? builder.only(results) : NONE_VALUE);
  const series = seriesOf(lowering, node.condition);
  const condition = series
    ? anyOfEqualities(lowering, series)
    : evaluateTest(lowering, { node: node.condition, site: node.site, position: 0 });
  if (condition !== undefined) {
    const [only, other] = [node.consequent, node.alternative].filter((branch) => lowering.isReached(branch));
    return resultOf(only && !other ? arm(only)() : builder.if(condition, arm(node.consequent), arm(node.alternative)));
  }
  const last = series?.operator === "and" && !isUsed && isEmpty(node.alternative) ? series.tests.at(-1) : undefined;
  if (last && isAssignment(node.consequent) && !seriesOf(lowering, last.node)) {
    // In `if a and b => x := y`, the last test is a branch by itself, which the emitter may turn into a `select`.
    builder.block((end) => {
      for (const test of series?.tests.slice(0, -1) ?? []) breakIf(lowering, test, false, end);
      if (builder.isReachable) builder.if(evaluateTest(lowering, last), arm(node.consequent));
      return undefined;
    });
    return NONE_VALUE;
  }
  const results = builder.block((end) => {
    builder.block((otherwise) => {
      breakUnless(lowering, node.condition, node.site, otherwise);
      return builder.break(end, arm(node.consequent)());
    });
    return arm(node.alternative)();
  });
  return resultOf(results);
}

/** `left and …` or `left or …`, for its value. */
export function lowerShortCircuit(lowering: Lowering, step: Step, first: Value): Value {
  lowering.at(step.site);
  const left = lowering.require(first, BOOL, 0);
  if (!lowering.isReached(step.operand)) return left;
  const { builder } = lowering;
  const goOn = (): Value => evaluateTest(lowering, { node: step.operand, site: step.site, position: 1 });
  const decide = (): Value => constant(step.operator === "or");
  return step.operator === "and" ? builder.select(left, goOn, decide) : builder.select(left, decide, goOn);
}
