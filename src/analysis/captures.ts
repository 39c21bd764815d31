// Decides where each variable lives, and which variables each closure must carry with it. The interpreter and the
// compiler both use this analysis; it needs no types.

import type { FunctionDefinition, Node, Program, Variable } from "../ir/nodes.js";
import { childrenOf, isLoop, isStatementOf } from "../ir/walk.js";

export type Storage =
  /** Only its own function uses it. */
  | "local"
  /** It never changes once captured, so each closure holds a copy. */
  | "copied"
  /** It may change after it is captured, so its function and the closures share a cell on the heap. */
  | "cell"
  /** It is declared at the top level, outside loops: there is only ever one, at a fixed place. */
  | "global";

interface FunctionSummary {
  /** The copied and cell variables of outer functions that this one, or one inside it, uses. */
  readonly captured: readonly Variable[];
  /** How many nodes the function's body has, and how deeply they nest, without the functions inside it. */
  readonly size: number;
  readonly depth: number;
  readonly calls: number;
  readonly hasLoop: boolean;
}

export interface Captures {
  readonly functions: ReadonlyMap<FunctionDefinition, FunctionSummary>;
  readonly globalCount: number;
  storageOf(variable: Variable): Storage;
  summaryOf(definition: FunctionDefinition): FunctionSummary;
  isAssigned(variable: Variable): boolean;
  /** Whether the variable is assigned inside an operand, where an earlier operand may already have read it. */
  isAssignedInOperand(variable: Variable): boolean;
  outermostLoopOf(call: Node): Node | undefined;
}

/**
 * A variable of the top level that is used this many nodes after its `let` is made global, unless a loop uses it.
 * That keeps the locals that are live at once within what engines allow, however long the top level is.
 */
const DISTANT_USE = 3000;

interface Scope {
  readonly outer: Scope | undefined;
  readonly captured: Set<Variable>;
  /** The loops that the walk is in, outermost first. */
  readonly loops: Node[];
  size: number;
  depth: number;
  calls: number;
  hasLoop: boolean;
}

interface Usage {
  /**
   * The function that declares the variable. Unset for one used before its `let`, or declared by an earlier program;
   * both are global.
   */
  owner?: Scope;
  loopDepth: number;
  captured: boolean;
  assigned: boolean;
  assignedInOperand: boolean;
  /** The positions of the declaration and of the last use in the variable's own function, counted in nodes. */
  declaredAt: number;
  lastUsedAt: number;
  usedInLoop: boolean;
  changesAfterCapture: boolean;
  /**
   * The outermost loop that holds the latest assignment but not the declaration. If a closure captures the variable
   * later in this loop, the next iteration assigns it after the capture, so it needs a cell.
   */
  assigningLoop?: Node | undefined;
}

/** With `keepTopLevel`, the variables of the program's own block are all global, so that they can outlive it. */
export function findCaptures(program: Program, keepTopLevel = false): Captures {
  const usages = new Map<Variable, Usage>();
  const scopes = new Map<FunctionDefinition, Scope>();
  const outermostLoops = new Map<Node, Node | undefined>();

  function usageOf(variable: Variable): Usage {
    let usage = usages.get(variable);
    if (usage === undefined) {
      usage = {
        loopDepth: 0,
        captured: false,
        assigned: false,
        assignedInOperand: false,
        declaredAt: 0,
        lastUsedAt: 0,
        usedInLoop: false,
        changesAfterCapture: false,
      };
      usages.set(variable, usage);
    }
    return usage;
  }

  function declare(variable: Variable, scope: Scope): void {
    Object.assign(usageOf(variable), { owner: scope, loopDepth: scope.loops.length, declaredAt: scope.size });
  }

  function use(variable: Variable, scope: Scope): Usage {
    const usage = usageOf(variable);
    if (usage.owner === scope) {
      usage.lastUsedAt = scope.size;
      usage.usedInLoop ||= scope.loops.length > 0;
      return usage;
    }
    usage.captured = true;
    const loop = usage.owner?.loops[usage.loopDepth];
    if (loop !== undefined && loop === usage.assigningLoop) usage.changesAfterCapture = true;
    for (let inner: Scope | undefined = scope; inner && inner !== usage.owner; inner = inner.outer)
      inner.captured.add(variable);
    return usage;
  }

  function visit(node: Node, scope: Scope, depth: number, inOperand: boolean): void {
    scope.size++;
    scope.depth = Math.max(scope.depth, depth);
    if (node.kind === "let") declare(node.variable, scope);
    if (node.kind === "get") use(node.variable, scope);
    if (node.kind === "function") visitFunction(node.definition, scope);
    if (node.kind === "call") scope.calls++;
    if (node.kind === "call" && scope.loops.length > 0) outermostLoops.set(node, scope.loops[0]);
    if (isLoop(node)) {
      scope.hasLoop = true;
      scope.loops.push(node);
      if (node.kind !== "while") declare(node.variable, scope);
    }
    for (const child of childrenOf(node)) visit(child, scope, depth + 1, inOperand || !isStatementOf(node, child));
    if (isLoop(node)) scope.loops.pop();
    if (node.kind === "set") {
      const usage = use(node.variable, scope);
      usage.assigned = true;
      usage.assignedInOperand ||= inOperand;
      usage.changesAfterCapture ||= usage.captured;
      usage.assigningLoop = scope.loops[usage.loopDepth];
    }
  }

  function visitFunction(definition: FunctionDefinition, outer: Scope | undefined): Scope {
    const scope: Scope = { outer, captured: new Set(), loops: [], size: 0, depth: 0, calls: 0, hasLoop: false };
    scopes.set(definition, scope);
    for (const parameter of definition.parameters) declare(parameter, scope);
    visit(definition.body, scope, 1, false);
    return scope;
  }

  const top = visitFunction(program.main, undefined);
  const { body } = program.main;
  for (const node of body.kind === "block" ? body.body : []) {
    if (node.kind !== "let") continue;
    const usage = usageOf(node.variable);
    usage.captured ||= keepTopLevel || (usage.lastUsedAt - usage.declaredAt > DISTANT_USE && !usage.usedInLoop);
  }

  function storageOf(variable: Variable): Storage {
    const usage = usageOf(variable);
    if (!usage.captured) return "local";
    if (usage.owner === undefined || (usage.owner === top && usage.loopDepth === 0)) return "global";
    return usage.changesAfterCapture ? "cell" : "copied";
  }

  const functions = new Map<FunctionDefinition, FunctionSummary>();
  for (const [definition, { captured, size, depth, calls, hasLoop }] of scopes) {
    functions.set(definition, {
      captured: [...captured].filter((variable) => storageOf(variable) !== "global"),
      size,
      depth,
      calls,
      hasLoop,
    });
  }
  return {
    functions,
    globalCount: [...usages.keys()].filter((variable) => storageOf(variable) === "global").length,
    storageOf,
    summaryOf: (definition) =>
      functions.get(definition) ?? { captured: [], size: 0, depth: 0, calls: 0, hasLoop: false },
    isAssigned: (variable) => usageOf(variable).assigned,
    isAssignedInOperand: (variable) => usageOf(variable).assignedInOperand,
    outermostLoopOf: (call) => outermostLoops.get(call),
  };
}
