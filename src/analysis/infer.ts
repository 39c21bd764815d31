// Whole-program type inference. docs/architecture.md tells how its parts fit together.

import type { FunctionDefinition, Program } from "../ir/nodes.js";
import { nodesIn } from "../ir/walk.js";
import { getOrAdd } from "../source/maps.js";
import type { Captures } from "./captures.js";
import { Evaluator, type LoopHeads } from "./evaluator.js";
import { type Facts, Instance, reachableInstances } from "./instances.js";
import { OverBudget, Solver } from "./solver.js";
import { unknown } from "./types.js";

/** The facts of -O0: one instance of each function, in which anything can be anything. */
export function assumeNothing(program: Program, captures: Captures): Facts {
  const anything = unknown(program);
  const instances = new Map<FunctionDefinition, Instance>();
  const main = new Instance(program.main, "shared");
  for (const definition of captures.functions.keys()) {
    const instance = definition === program.main ? main : new Instance(definition, "indirect");
    for (const slot of [...instance.parameters, instance.result]) slot.type = anything;
    for (const node of nodesIn(definition.body))
      if (node.kind === "function") instance.findings.closures.add(node.definition);
    instances.set(definition, instance);
  }
  return {
    main,
    inferred: false,
    indirectInstance: (definition) => instances.get(definition),
    sharedType: () => anything,
  };
}

function solving<Result>(
  program: Program,
  captures: Captures,
  lenient: boolean,
  finish: (solver: Solver, facts: Facts) => Result,
): Result | undefined {
  const heads = new Map<Instance, LoopHeads>();
  const solver = new Solver(program, captures, (self, instance) => {
    new Evaluator(
      self,
      instance,
      getOrAdd(heads, instance, () => new Map()),
      lenient,
    ).run();
  });
  try {
    solver.enter(solver.main, []);
    solver.solve();
    return finish(solver, {
      main: solver.main,
      inferred: true,
      indirectInstance: (definition) => solver.specialiser.existingEntry(definition),
      sharedType: (variable) => solver.sharedSlot(variable).type,
    });
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

/** A program that would take too long to analyse is compiled without inferred types. */
export function infer(program: Program, captures: Captures): Facts {
  return solving(program, captures, false, (_, facts) => facts) ?? assumeNothing(program, captures);
}

/**
 * Analyses as much code as it can, for warnings: it goes on past certain failures, and calls the functions
 * that nothing calls with unknown arguments. No code may be generated from what it finds.
 */
export function explore(program: Program, captures: Captures): Instance[] {
  const exploreUncalled = (solver: Solver, facts: Facts): Instance[] => {
    const roots = [solver.main];
    for (const definition of solver.functionsMade()) {
      if (solver.specialiser.isCalled(definition)) continue;
      const instance = new Instance(definition, "shared");
      roots.push(instance);
      solver.enter(instance, []);
    }
    solver.solve();
    return reachableInstances(facts, roots);
  };
  return solving(program, captures, true, exploreUncalled) ?? [];
}
