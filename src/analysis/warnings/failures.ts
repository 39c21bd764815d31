// Warns of the operations that inference proves will fail if they are reached.
//
// The warning must never be false: no run may pass through its place. So a place is judged in every instance of its
// function, and is let off if it may succeed in any. And it is judged as the user wrote it, though the IR may spend
// several operations on it, of which only some fail.
//
// A "place" is an operation as it stands in the source, and a Site is the IR's record of one that can fail. An
// "instance" is a function as analysed for one way of calling it. Predeclared functions are the built-in ones.

import { wordingFor } from "../../../runtime/host/messages.js";
import type { Node, NodeOf, Program, Site, Step } from "../../ir/nodes.js";
import { shortCircuits } from "../../ir/operations.js";
import { childrenOf, contains, isLoop, isStatementOf, nodesIn } from "../../ir/walk.js";
import type { Reporter } from "../../source/diagnostics.js";
import { findCaptures } from "../captures.js";
import { typeCodeOf } from "../inference/flow.js";
import { explore } from "../inference/infer.js";
import type { CertainFailure, Instance } from "../inference/instances.js";
import { ElementNames } from "./element-names.js";

const WILL_FAIL = "this will fail when it runs";

type FallibleNode = Node & { readonly site: Site };

/** A failure, with the site that has its messages. ir/faults.ts says what `a` and `b` are for each fault. */
interface Failure extends CertainFailure {
  readonly site: Site;
}

function isReached(node: Node | Step, { typing }: Instance): boolean {
  return typing.types.has(node);
}

function failureAt(site: Site, { typing }: Instance): Failure | undefined {
  const failure = typing.outcomes.get(site);
  return failure && { ...failure, site };
}

/** Inference records nothing for the primitives whose job is to fail. */
function failureOf(node: FallibleNode, instance: Instance): Failure | undefined {
  const { site } = node;
  // The message of a `fail` with operands shows their values, which are not known yet.
  if (node.kind === "primitive" && node.name === "fail")
    return node.operands.length === 0 ? { fault: "raised", site } : undefined;
  if (node.kind !== "primitive" || node.name !== "refuse") return failureAt(site, instance);
  const [value, position] = node.operands.map((operand) => instance.typing.types.get(operand));
  return value && position && { fault: "operand", a: typeCodeOf(value), b: Number(position.range.min), site };
}

/** Inference keeps no ranges for reals, so it does not see a divisor of 0.0. */
function failureOfStep(step: Step, instance: Instance): Failure | undefined {
  const { operator, operand, site } = step;
  const dividesByZero = operator === "divide" && operand.kind === "constant" && operand.value === 0;
  return failureAt(site, instance) ?? (dividesByZero ? { fault: "zeroDivisor", site } : undefined);
}

/** A failure that no run of a node can get past. Of a loop it looks only at the head, as the body may not run. */
function unavoidableIn(node: Node, instance: Instance): Failure | undefined {
  if (!isReached(node, instance)) return undefined;
  if (node.kind === "chain") return unavoidableInChain(node, instance);
  for (const child of childrenOf(node)) {
    if (node.kind !== "block" && isStatementOf(node, child)) continue;
    const failure = unavoidableIn(child, instance);
    if (failure !== undefined) return failure;
    if (contains(child, (inner) => inner.kind === "return" && isReached(inner, instance))) return undefined;
  }
  if (node.kind !== "if") return "site" in node ? failureOf(node, instance) : undefined;
  const failures = [node.consequent, node.alternative]
    .filter((branch) => isReached(branch, instance))
    .map((branch) => unavoidableIn(branch, instance));
  return failures.includes(undefined) ? undefined : failures[0];
}

function unavoidableInChain({ first, steps }: NodeOf<"chain">, instance: Instance): Failure | undefined {
  let failure = unavoidableIn(first, instance);
  for (const step of steps) {
    if (shortCircuits(step.operator) || !isReached(step, instance)) continue;
    failure ??= unavoidableIn(step.operand, instance) ?? failureOfStep(step, instance);
  }
  return failure;
}

/** Two sites belong to one operation of the source if they were made with the same span and the same words. */
function isSamePlace(a: Site, b: Site): boolean {
  return a.span === b.span && a.messages === b.messages;
}

/**
 * The sites inside an `if` or a loop that have the same span and messages as its own. There are some only where a front
 * end has expanded one operation of the source into a test and its branches.
 */
function partsOf(whole: FallibleNode): Site[] {
  const sites: Site[] = [];
  const pending = [...childrenOf(whole)];
  for (const node of pending) {
    if ("site" in node && !isSamePlace(node.site, whole.site)) continue;
    for (const { site } of "site" in node ? [node] : node.kind === "chain" ? node.steps : [])
      if (isSamePlace(site, whole.site)) sites.push(site);
    for (const child of childrenOf(node)) pending.push(child);
  }
  return sites;
}

/**
 * Each operation of the user's that an instance reaches, with its failure if it cannot succeed there. Each `and` or
 * `or` whose right operand is the one at fault is added to `failingOnRight`.
 */
function verdictsIn(instance: Instance, failingOnRight: Set<Site>): Map<Site, Failure | undefined> {
  const { definition, typing } = instance;
  const verdicts = new Map([...typing.outcomes.keys()].map((site) => [site, failureAt(site, instance)]));
  // Inner nodes go first, so that the verdict on a whole replaces those on its parts.
  for (const node of nodesIn(definition.body).reverse()) {
    if (!isReached(node, instance)) continue;
    if (node.kind === "chain") {
      for (const step of node.steps.filter(({ site }) => verdicts.has(site))) {
        verdicts.set(step.site, failureOfStep(step, instance));
        // For an operand of the wrong kind, `b` is the operand's position, from 0.
        if (shortCircuits(step.operator) && verdicts.get(step.site)?.b === 1) failingOnRight.add(step.site);
      }
    } else if (node.kind === "call") {
      const [callee, another] = typing.callees.get(node) ?? [];
      if (callee?.definition.predeclared && !another)
        verdicts.set(node.site, unavoidableIn(callee.definition.body, callee));
    } else if (node.kind === "if" || isLoop(node)) {
      const parts = Object.keys(node.site.messages).length > 0 ? partsOf(node) : [];
      if (parts.length === 0) continue;
      for (const site of parts) verdicts.delete(site);
      const failure = unavoidableIn(node, instance);
      verdicts.set(node.site, failure && isSamePlace(failure.site, node.site) ? failure : undefined);
    }
  }
  return verdicts;
}

export function warnOfFailures(program: Program, reporter: Reporter): void {
  const failures = new Map<Site, Failure>();
  const maySucceed = new Set<Site>();
  const failingOnRight = new Set<Site>();
  for (const instance of explore(program, findCaptures(program))) {
    // A predeclared function is judged at its calls, and an argument passed by name may never be evaluated.
    if (instance.definition.predeclared || instance.definition.isArgument) continue;
    for (const [place, failure] of verdictsIn(instance, failingOnRight)) {
      if (failure === undefined) maySucceed.add(place);
      else if (!failures.has(place)) failures.set(place, failure);
    }
  }
  const names = new ElementNames(program);
  for (const [place, { site, fault, a = 0, b = 0, notes = [] }] of failures) {
    const messages = site.messages[fault];
    if (messages === undefined || maySucceed.has(place)) continue;
    const details = { subject: site.subject, a: BigInt(a), b: BigInt(b), notes };
    const { text, hint } = wordingFor(messages, details, program.typeNames);
    // `x and 1` succeeds whenever x is false, so it gets a weaker warning.
    const verdict = failingOnRight.has(place) ? "this fails unless its left side decides" : WILL_FAIL;
    const spelling = fault === "element" ? names.suggest(site, notes) : undefined;
    reporter.warning(place.span, `${verdict}: ${text}`, spelling ?? { hint });
  }
  for (const site of names.unknownUses()) {
    if (failures.has(site) && !maySucceed.has(site)) continue;
    // A site's last message for a wrong operand is the catch-all. Its hint may say what to write in place of a name
    // that comes from another language, such as `a.length`.
    const advice = names.suggest(site, []) ?? { hint: site.messages.operand?.at(-1)?.hint };
    reporter.warning(site.span, `${WILL_FAIL}: nothing in the program has a '.${site.subject}'`, advice);
  }
}
