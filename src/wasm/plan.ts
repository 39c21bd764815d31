// Decides, before any code is emitted, each instance's name, calling convention and place in the table.

import type { Captures } from "../analysis/captures.js";
import { type Facts, type Instance, reachableInstances } from "../analysis/instances.js";
import { type Representation, representationOf } from "../analysis/types.js";
import type { FunctionDefinition } from "../ir/nodes.js";
import { nodesIn } from "../ir/walk.js";

export interface Routine {
  readonly instance: Instance;
  /** The source name; further instances get a number after it. */
  readonly name: string;
  /** Whether the closure comes first, before the parameters. */
  readonly takesClosure: boolean;
  readonly parameters: readonly Representation[];
  result: Representation;
  /** Whether it runs only a few times: no loop and no recursion leads to it. */
  isCold: boolean;
}

export interface Plan {
  readonly routines: readonly Routine[];
  readonly table: readonly Routine[];
  routineOf(instance: Instance): Routine;
  /** 0 if nothing ever calls the function indirectly. */
  tableIndexOf(definition: FunctionDefinition): number;
}

/** A tail call hands its result straight on, so both ends must hold it the same way. */
function agreeOnResults(routines: ReadonlyMap<Instance, Routine>): void {
  const tailCalls = [...routines.values()].flatMap((caller) => {
    const { definition, findings } = caller.instance;
    const calls = nodesIn(definition.body).filter(
      (node) => node.kind === "call" && node.tail && findings.types.has(node),
    );
    return calls.map((call) => {
      const target = findings.callees.get(call);
      return { caller, callee: target && routines.get(target) };
    });
  });
  for (let changed = true; changed; ) {
    changed = false;
    for (const { caller, callee } of tailCalls) {
      if (caller.result === (callee?.result ?? "boxed")) continue;
      caller.result = "boxed";
      if (callee !== undefined) callee.result = "boxed";
      changed = true;
    }
  }
}

/** Cold spreads from the top level to each routine whose every call is from cold code, outside loops. */
function findCold(routines: ReadonlyMap<Instance, Routine>, main: Instance, captures: Captures): void {
  const callsLeft = new Map<Instance, number>();
  for (const { findings } of routines.keys()) {
    for (const callee of findings.callees.values()) callsLeft.set(callee, (callsLeft.get(callee) ?? 0) + 1);
  }
  const cold = new Set([main]);
  for (const instance of cold) {
    const routine = routines.get(instance);
    if (routine !== undefined) routine.isCold = true;
    for (const [call, callee] of instance.findings.callees) {
      if (captures.isInLoop(call)) continue;
      callsLeft.set(callee, (callsLeft.get(callee) ?? 0) - 1);
      if (callsLeft.get(callee) === 0) cold.add(callee);
    }
  }
}

export function planRoutines(facts: Facts, captures: Captures): Plan {
  const uses = new Map<string, number>();
  const routines = new Map<Instance, Routine>();
  const instances = reachableInstances(facts);
  // Inline instances vanish, so the others get first pick of the names.
  for (const instance of [...instances.filter(({ host }) => !host), ...instances.filter(({ host }) => host)]) {
    const { definition, role } = instance;
    const stem = instance === facts.main ? "top-level" : definition.name || "unnamed-function";
    const count = (uses.get(stem) ?? 0) + 1;
    uses.set(stem, count);
    routines.set(instance, {
      instance,
      name: count === 1 ? stem : `${stem}#${count}`,
      takesClosure: role === "indirect" || captures.outlineOf(definition).captured.length > 0,
      parameters: instance.parameters.map(({ type }) => (role === "indirect" ? "boxed" : representationOf(type))),
      result: role === "indirect" || instance === facts.main ? "boxed" : representationOf(instance.result.type),
      isCold: false,
    });
  }
  agreeOnResults(routines);
  findCold(routines, facts.main, captures);
  const table = [...routines.values()].filter(({ instance }) => instance.role === "indirect");
  const indices = new Map(table.map(({ instance }, index) => [instance.definition, index]));
  return {
    routines: [...routines.values()],
    table,
    routineOf(instance) {
      const routine = routines.get(instance);
      if (routine === undefined) throw new Error(`no routine was planned for '${instance.definition.name}'`);
      return routine;
    },
    tableIndexOf: (definition) => indices.get(definition) ?? 0,
  };
}
