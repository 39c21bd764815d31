// Inference for calls: which functions a call can reach, and through which of their instances. An instance is a
// function as analysed for one way of calling it. A slot is where inference keeps a type, such as a parameter's.

import { FUNC } from "../../ir/kinds.js";
import type { FunctionDefinition, NodeOf } from "../../ir/nodes.js";
import type { FunctionSite, Slot } from "../types/domain.js";
import { functionsOf, isNever, NEVER, type Type } from "../types/lattice.js";
import { isGroup } from "../types/sites.js";
import type { Flow, TypedOperand } from "./flow.js";
import type { Instance } from "./instances.js";

/** A call with up to this many targets tests for each. One with more goes through the function table. */
const MOST_DIRECT_TARGETS = 6;

export function takes({ variadic, parameters }: FunctionDefinition, count: number): boolean {
  return variadic || parameters.length === count;
}

function callIndirectly(flow: Flow, callee: Type, operands: readonly Type[]): Type {
  const { solver } = flow;
  const count = operands.length;
  /**
   * The function's instance for calls through the module's function table, or an empty list if it refuses this many
   * arguments.
   */
  const instancesOf = ({ definition }: FunctionSite): Instance[] =>
    takes(definition, count) ? [solver.start(solver.specialiser.indirect(definition))] : [];
  // With no arguments, a variadic function still gets its array.
  (count === 0 ? [NEVER] : operands).forEach((type, position) => {
    const slotsOf = (site: FunctionSite): Slot[] =>
      instancesOf(site).flatMap((instance) => solver.argumentSlots(instance, position));
    for (const slot of solver.slotsFor(callee, FUNC, `write argument ${position} of ${count}`, slotsOf))
      solver.write(slot, type);
  });
  const results = solver.slotsFor(callee, FUNC, `read result of ${count}`, (site: FunctionSite) =>
    instancesOf(site).map(({ result }) => result),
  );
  solver.solveIfAtTopLevel();
  return flow.readAll(callee, results);
}

export function inferCall(flow: Flow, node: NodeOf<"call">, operand: TypedOperand, operands: readonly Type[]): Type {
  const { solver } = flow;
  flow.reach(node.site);
  const callee = flow.require(operand, FUNC, node.site, 0);
  if (isNever(callee)) return NEVER;
  if (callee.opaque || callee.sites.some(isGroup)) return callIndirectly(flow, callee, operands);
  const all = functionsOf(callee).map(({ definition }) => definition);
  const fitting = all.filter((definition) => takes(definition, operands.length));
  if (fitting.length === 0)
    return flow.fail(node.site, { fault: "arity", a: all[0]?.parameters.length ?? 0, b: operands.length });
  if (fitting.length > MOST_DIRECT_TARGETS || fitting.some(({ variadic }) => variadic))
    return callIndirectly(flow, callee, operands);

  const targets = fitting.map((definition) => solver.specialiser.direct(flow.instance, node, definition, operands));
  flow.typing.callees.set(node, targets);
  for (const target of targets) solver.enter(target, operands);
  return flow.readAll(
    callee,
    targets.map(({ result }) => result),
  );
}
