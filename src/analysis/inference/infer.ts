// Whole-program type inference. docs/architecture.md tells how its parts fit together. An instance is a function as
// analysed for one way of calling it.

import { FUNC } from "../../ir/kinds.js";
import type { FunctionDefinition, Program } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import { getOrAdd } from "../../support/maps.js";
import { type Captures, findCaptures } from "../captures.js";
import { from, restrict, unknown } from "../types/lattice.js";
import { Boundary } from "./boundary.js";
import { Evaluator, type LoopHeads } from "./evaluator.js";
import type { InferenceState } from "./flow.js";
import { type Facts, Instance, reachableInstances, untyped } from "./instances.js";
import { Solver } from "./solver.js";

/** The facts of -O0: one instance of each function, in which anything can be anything. */
export function assumeNothing(program: Program, captures: Captures): Facts {
  const anything = unknown(program);
  const instances = new Map<FunctionDefinition, Instance>();
  const main = new Instance(program.main, "shared");
  for (const definition of captures.functions.keys()) {
    const instance = definition === program.main ? main : new Instance(definition, "indirect");
    for (const slot of [...instance.parameters, instance.result]) slot.type = anything;
    for (const node of nodesIn(definition.body))
      if (node.kind === "function") instance.typing.closures.add(node.definition);
    instances.set(definition, instance);
  }
  return {
    main,
    inferred: false,
    imprecisions: [],
    hostFunction: undefined,
    typesIn: () => untyped(program, captures),
    indirectInstance: (definition) => instances.get(definition),
    closureType: () => restrict(anything, FUNC),
    sharedType: () => anything,
  };
}

/** Joins the solver, which says what to analyse next, to the evaluator, which analyses it. */
class Inference implements InferenceState {
  readonly solver: Solver;
  private usedBoundary: Boundary | undefined;

  constructor(
    program: Program,
    captures: Captures,
    readonly lenient: boolean,
  ) {
    const loopHeads = new Map<Instance, LoopHeads>();
    this.solver = new Solver(program, captures, (instance) => {
      const heads = getOrAdd(loopHeads, instance, () => new Map());
      new Evaluator(this, instance, heads).run();
    });
  }

  boundary(): Boundary {
    this.usedBoundary ??= new Boundary(this.solver);
    return this.usedBoundary;
  }

  /** Analyses the top level and all that it calls, then all that JavaScript can call. */
  run(): void {
    const { solver } = this;
    solver.enter(solver.main, []);
    do solver.solve();
    while (this.usedBoundary?.expose());
  }

  facts(): Facts {
    const { solver } = this;
    return {
      main: solver.main,
      inferred: true,
      imprecisions: solver.imprecisions,
      hostFunction: this.usedBoundary?.hostFunction,
      typesIn: ({ typing }) => typing,
      indirectInstance: (definition) => solver.specialiser.existingIndirect(definition),
      closureType: (definition) => from(solver.functionSite(definition)),
      // The type of a variable that functions share: a global, a cell, or the copy of it in the closure `within`.
      sharedType: (variable, within) =>
        ((within && solver.functionSite(within).copies.get(variable)) ?? solver.sharedSlot(variable)).type,
    };
  }
}

export function infer(program: Program, captures: Captures): Facts {
  const inference = new Inference(program, captures, false);
  inference.run();
  return inference.facts();
}

/** A program, with what is known of its nodes. */
export interface Analysed {
  readonly program: Program;
  readonly captures: Captures;
  readonly facts: Facts;
}

export function withTypes(program: Program): Analysed {
  const captures = findCaptures(program);
  return { program, captures, facts: infer(program, captures) };
}

/**
 * Analyses as much code as it can, for warnings: it goes on past certain failures, and calls the functions
 * that nothing calls with unknown arguments. No code may be generated from what it finds.
 */
export function explore(program: Program, captures: Captures): Instance[] {
  const inference = new Inference(program, captures, true);
  inference.run();
  const { solver } = inference;
  const roots = [solver.main];
  for (const definition of solver.functionsMade()) {
    if (solver.specialiser.isCalled(definition)) continue;
    const instance = new Instance(definition, "shared");
    roots.push(instance);
    solver.enter(instance, []);
  }
  solver.solve();
  return reachableInstances(inference.facts(), roots);
}
