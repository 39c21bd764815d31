// Gives each call of some functions a copy of the function, and takes copies back. This is a rewriting of the IR
// that needs no types, and it keeps a program's meaning whichever functions are chosen:
//
//   let stack = function { … }              let stack = function { … }
//   let a = stack()                  ──▶    let stack' = function { … }
//   let b = stack()                         let a = stack'()
//                                           let b = stack()
//
// A copy is declared right after its original, so it sees the same variables. Only the callee of a call is ever
// replaced: code that uses the function as a value still gets the original, so no program can tell the two apart.

import type { FunctionDefinition, Node, NodeOf, Program, Variable } from "../../ir/nodes.js";
import { mapChildren, nodesIn } from "../../ir/walk.js";

/** `let f = function …` */
export type Declaration = NodeOf<"let"> & { readonly value: NodeOf<"function"> };

export function isDeclaration(node: Node): node is Declaration {
  return node.kind === "let" && node.value.kind === "function";
}

/** How many nodes a function has, with those of the functions inside it. */
export function totalSizeOf({ body }: FunctionDefinition): number {
  return nodesIn(body).reduce((size, node) => size + (node.kind === "function" ? totalSizeOf(node.definition) : 1), 1);
}

/** The callee of a call, which is pointed at a copy once all the calls of its function have been counted. */
interface Callee {
  readonly kind: "get";
  variable: Variable;
}

interface Uses {
  readonly callees: Callee[];
  isUsedAsValue: boolean;
}

export interface Copied {
  readonly program: Program;
  /** A family for each function that was copied: its own declaration first, and then those of its copies. */
  readonly families: readonly (readonly Declaration[])[];
  /** The function of the given program that a function of the new one was made from. */
  originOf(definition: FunctionDefinition): FunctionDefinition;
}

class Copier {
  readonly families: Declaration[][] = [];
  private readonly origins = new Map<FunctionDefinition, FunctionDefinition>();
  /** The uses seen so far of each chosen function whose declaration the walk has still to reach. */
  private readonly uses = new Map<Variable, Uses>();
  /**
   * Whether the walk is inside a function that has copies. A function declared there is copied along with it, and gets
   * no further copies for its own calls.
   */
  private isInsideCopy = false;

  constructor(
    private readonly chosen: ReadonlySet<FunctionDefinition>,
    private readonly mayGrowBy: (nodes: number) => boolean,
  ) {}

  originOf(definition: FunctionDefinition): FunctionDefinition {
    return this.origins.get(definition) ?? definition;
  }

  private derive(definition: FunctionDefinition, parameters: readonly Variable[], body: Node): FunctionDefinition {
    const derived = { ...definition, parameters, body };
    this.origins.set(derived, this.originOf(definition));
    return derived;
  }

  visitFunction(definition: FunctionDefinition): FunctionDefinition {
    return this.derive(definition, definition.parameters, this.visit(definition.body));
  }

  private visit(node: Node): Node {
    if (node.kind === "function") return { ...node, definition: this.visitFunction(node.definition) };
    if (node.kind === "block") return { ...node, body: this.visitStatements(node.body) };
    if (node.kind === "call" && node.callee.kind === "get") {
      const callee = { ...node.callee };
      this.uses.get(callee.variable)?.callees.push(callee);
      return { ...node, callee, operands: node.operands.map((operand) => this.visit(operand)) };
    }
    const uses = node.kind === "get" ? this.uses.get(node.variable) : undefined;
    if (uses !== undefined) uses.isUsedAsValue = true;
    return mapChildren(node, (child) => this.visit(child));
  }

  /**
   * Goes backwards, so a function's callers are copied before its own calls are counted. A call that stands before
   * the declaration, as in mutual recursion, is met too late to be counted, and keeps the original.
   */
  private visitStatements(statements: readonly Node[]): Node[] {
    for (const node of statements) {
      if (!this.isInsideCopy && isDeclaration(node) && this.chosen.has(this.originOf(node.value.definition)))
        this.uses.set(node.variable, { callees: [], isUsedAsValue: false });
    }
    return statements
      .toReversed()
      .map((node) => (isDeclaration(node) ? this.withCopies(node) : [this.visit(node)]))
      .reverse()
      .flat();
  }

  private withCopies(original: Declaration): Declaration[] {
    const uses = this.uses.get(original.variable);
    this.uses.delete(original.variable);
    const members = [original];
    // One call can keep the original, unless the original is also used as a value, and so has unknown callers.
    const callees = uses?.callees.slice(uses.isUsedAsValue ? 0 : 1) ?? [];
    if (callees.length > 0 && this.mayGrowBy(callees.length * totalSizeOf(original.value.definition))) {
      for (const callee of callees) {
        const copy = this.copyOf(original);
        callee.variable = copy.variable;
        members.push(copy);
      }
    }
    const wasInsideCopy = this.isInsideCopy;
    this.isInsideCopy ||= members.length > 1;
    const family = members.map((member) => ({
      ...member,
      value: { ...member.value, definition: this.visitFunction(member.value.definition) },
    }));
    this.isInsideCopy = wasInsideCopy;
    if (family.length > 1) this.families.push(family);
    return family;
  }

  /** The copy has nodes and variables of its own, and where the original calls itself, the copy calls the copy. */
  private copyOf({ variable: name, value }: Declaration): Declaration {
    const ownName = { ...name };
    const renamed = new Map<Variable, Variable>();
    const rename = (variable: Variable): Variable => renamed.get(variable) ?? variable;
    const copyFunction = (definition: FunctionDefinition): FunctionDefinition => {
      const declared = nodesIn(definition.body).flatMap((node) =>
        node.kind === "let" || node.kind === "count" || node.kind === "each" ? [node.variable] : [],
      );
      for (const variable of [...definition.parameters, ...declared]) renamed.set(variable, { ...variable });
      return this.derive(definition, definition.parameters.map(rename), copy(definition.body));
    };
    const copy = (node: Node): Node => {
      if (node.kind === "function") return { ...node, definition: copyFunction(node.definition) };
      if (node.kind === "call" && node.callee.kind === "get" && node.callee.variable === name)
        return { ...node, callee: { ...node.callee, variable: ownName }, operands: node.operands.map(copy) };
      const copied = mapChildren(node, copy);
      return "variable" in copied ? { ...copied, variable: rename(copied.variable) } : { ...copied };
    };
    return { kind: "let", variable: ownName, value: { kind: "function", definition: copyFunction(value.definition) } };
  }
}

/**
 * Each of the `chosen` functions must be the value of a `let` whose variable is never assigned. `mayGrowBy` is asked
 * about all the copies of one function together, and if it refuses, that function is left as it is.
 */
export function copyForEachCall(
  program: Program,
  chosen: ReadonlySet<FunctionDefinition>,
  mayGrowBy: (nodes: number) => boolean,
): Copied {
  const copier = new Copier(chosen, mayGrowBy);
  const main = copier.visitFunction(program.main);
  return { program: { ...program, main }, families: copier.families, originOf: (each) => copier.originOf(each) };
}

/** Removes some copies. `replacements` gives, for the variable of each, a member of its family to call instead. */
export function removeCopies(program: Program, replacements: ReadonlyMap<Variable, Variable>): Program {
  const isKept = (node: Node): boolean => node.kind !== "let" || !replacements.has(node.variable);
  const visitFunction = (definition: FunctionDefinition): FunctionDefinition => ({
    ...definition,
    body: visit(definition.body),
  });
  const visit = (node: Node): Node => {
    if (node.kind === "function") return { ...node, definition: visitFunction(node.definition) };
    if (node.kind === "block") return { ...node, body: node.body.filter(isKept).map(visit) };
    if (node.kind === "get") return { ...node, variable: replacements.get(node.variable) ?? node.variable };
    return mapChildren(node, visit);
  };
  return { ...program, main: visitFunction(program.main) };
}
